import { expect, test } from "vitest";
import { boxesOf } from "../boxes";
import { readFile } from "../read-file";
import { makePdf, textWidth } from "../testing/make-pdf";

test("reads lines and columns in reading order, however they were drawn", async () => {
  const bytes = makePdf([
    [
      [400, 700, "40.00"],
      [400, 686, "3.00"],
      [300, 700.8, "2"],
      [300, 686, "1"],
      [50, 686, "Bulb"],
      [50, 700, "Desk lamp"],
      [50, 760, "Invoice"],
      [50.3, 760, "Invoice"],
    ],
    [[50, 760, "Total \x8043.00"]],
  ]);
  expect(await readFile({ bytes })).toMatchObject({
    text: "Invoice\n\nDesk lamp\t2\t40.00\nBulb\t1\t3.00\n\nTotal €43.00",
    notes: [],
  });
});

test("reads what was typed into a form", async () => {
  const page =
    "/Annots [<< /Type /Annot /Subtype /Widget /FT /Tx /T (name) /V (Ada Okafor) /Rect [120 697 300 711] >>]";
  expect((await readFile({ bytes: makePdf([[[50, 700, "Name:"]]], { page }) })).text).toBe("Name:\tAda Okafor");
});

const picture = "q 500 0 0 700 40 60 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q";

test("names each page that has a picture or a drawing but no text, and no page that is blank", async () => {
  const pages = [
    [picture],
    [[50, 700, "Order 7"]],
    [],
    ["50 50 m 90 99 l S"],
    ["1 g 0 0 595 842 re f"],
    [picture, [50, 30, "6"]],
  ];
  const document = await readFile({ bytes: makePdf(pages) });
  expect(document.unread.map((sentence) => sentence.slice(0, 6))).toEqual(["Page 1", "Page 4", "Page 6"]);
  expect(document.pages.map(({ start, end }) => document.text.slice(start, end))).toEqual([
    "",
    "Order 7",
    "",
    "",
    "",
    "6",
  ]);
});

test("reads the text that OCR laid over a scan, and says so", async () => {
  const bytes = makePdf([[picture, "3 Tr", [50, 700, "Order R-31 for Nora Vale, of Leeds"]]]);
  expect(await readFile({ bytes })).toMatchObject({
    text: "Order R-31 for Nora Vale, of Leeds",
    notes: [expect.stringContaining("OCR")],
    unread: [],
  });
});

test("gives each cell its column, and each word its box", async () => {
  const document = await readFile({
    bytes: makePdf([
      [
        [59.5, 421, "Desk Lamp"],
        [297.5, 421, "14.00"],
      ],
    ]),
  });
  expect(document.lines[0].cells.map(({ left }) => left)).toEqual([0.1, 0.5]);
  expect(boxesOf(document, { start: 5, end: 9 })).toEqual([
    {
      page: 1,
      x: expect.closeTo((59.5 + textWidth("Desk ")) / 595, 3),
      y: expect.closeTo(0.49, 3),
      width: expect.closeTo(textWidth("Lamp") / 595, 3),
      height: expect.closeTo(0.0127, 3),
    },
  ]);
});

test("spells out a ligature", async () => {
  const font = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding << /Differences [64 /uniF001] >> >>";
  const bytes = makePdf([[[50, 700, "Oak @nish"]]], { page: `/Resources << /Font << /F ${font} >> >>` });
  expect((await readFile({ bytes })).text).toBe("Oak finish");
});

const key = `<${"ab".repeat(32)}>`;
const encryption = `/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`;
const fullPage = Array.from({ length: 501 }, (_, line) => [9, 20 + line * 1.5, "i".repeat(2000), 1]);

test.each([
  ["a scan", makePdf([[], []]), "probably a scan"],
  ["a password", makePdf([[[50, 700, "Secret"]]], { trailer: encryption }), "encrypted with a password"],
  ["a cut-off file", makePdf([[[50, 700, "Order 7"]]]).subarray(0, 60), "damaged"],
  ["something else", Buffer.from("Not found"), "damaged"],
  ["too much text", makePdf([fullPage]), "limit of 1,000,000 characters on page 1"],
])("names the cause for %s", async (_name, bytes, message) => {
  await expect(readFile({ bytes, contentType: "application/pdf" })).rejects.toThrow(message);
});
