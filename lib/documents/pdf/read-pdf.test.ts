import { expect, test } from "vitest";
import { readFile } from "../read-file";
import { makePdf } from "../testing/make-pdf";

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

test("notes the pages that have no text", async () => {
  const { notes } = await readFile({ bytes: makePdf([[], [[50, 700, "Order 7"]], []]) });
  expect(notes).toEqual([expect.stringContaining("Pages 1, 3 have no text layer")]);
});

test("spells out a ligature", async () => {
  const font = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding << /Differences [64 /uniF001] >> >>";
  const bytes = makePdf([[[50, 700, "Oak @nish"]]], { page: `/Resources << /Font << /F ${font} >> >>` });
  expect((await readFile({ bytes })).text).toBe("Oak finish");
});

const key = `<${"ab".repeat(32)}>`;
const encryption = `/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`;
const fullPage = Array.from({ length: 60 }, (_, line): [number, number, string] => [
  9,
  20 + line * 12,
  "i".repeat(200),
]);

test.each([
  ["a scan", makePdf([[], []]), "probably a scan"],
  ["a password", makePdf([[[50, 700, "Secret"]]], { trailer: encryption }), "encrypted with a password"],
  ["a cut-off file", makePdf([[[50, 700, "Order 7"]]]).subarray(0, 60), "damaged"],
  ["something else", Buffer.from("Not found"), "damaged"],
  ["too much text", makePdf(Array(12).fill(fullPage)), "limit of 100,000 characters on page 9"],
])("names the cause for %s", async (_name, bytes, message) => {
  await expect(readFile({ bytes, contentType: "application/pdf" })).rejects.toThrow(message);
});
