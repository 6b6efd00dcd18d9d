import { expect, test } from "vitest";
import { boxesOf } from "./boxes";
import { readFile } from "./read-file";
import { makePdf } from "./testing/make-pdf";

const head = "From: =?UTF-8?Q?Zo=C3=AB?= <zoe@example.com>\nSubject: Order K-7\nMessage-ID: <991@example.com>\n";
const shownHead = "From: Zoë <zoe@example.com>\nSubject: Order K-7\n\n";

const multipart = (kind: string, parts: string[]) =>
  `${head}Content-Type: multipart/${kind}; boundary=cut\n\n${parts.map((part) => `--cut\n${part}\n`).join("")}--cut--\n`;

const attachment = (name: string, type: string, bytes: Buffer) =>
  `Content-Type: ${type}\nContent-Disposition: attachment; filename="${name}"\nContent-Transfer-Encoding: base64\n\n${bytes.toString("base64")}`;

test.each([
  ["quoted-printable", Buffer.from(`${head}Content-Transfer-Encoding: quoted-printable\n\nCaf=C3=\n=A9`), "Café"],
  ["its own charset", Buffer.from(`${head}Content-Type: text/plain; charset=koi8-r\n\n\xde\xc1\xca`, "latin1"), "чай"],
  ["Windows-1252, undeclared", Buffer.from(`${head}\nCaf\xe9 5 \x80`, "latin1"), "Café 5 €"],
  ["UTF-16 with CR line ends", Buffer.from(`\uFEFF${head}\nCafé`.replaceAll("\n", "\r"), "utf16le"), "Café"],
  ["HTML alone", Buffer.from(`${head}Content-Type: text/html\n\n<table><tr><td>Lamp<td>2</table>`), "Lamp\t2"],
])("reads a message in %s", async (_name, bytes, body) => {
  expect((await readFile({ bytes })).text).toBe(shownHead + body);
});

test("says when a message's encoding is a guess, and still follows a part that declares its own", async () => {
  const read = (rest: string) => readFile({ bytes: Buffer.from(`Message-ID: <1@example.com>\n${rest}`, "latin1") });
  const declared = "Content-Type: text/plain; charset=iso-8859-1\n\nCaf\xe9";
  const notes = [expect.stringContaining("is a guess")];
  expect(await read(`From: Zoe\n${declared}`)).toMatchObject({ text: "From: Zoe\n\nCafé", notes: [] });
  expect(await read(`From: Zo\xeb\n${declared}`)).toMatchObject({ text: "From: Zoë\n\nCafé", notes });
  expect(await read("From: Zoe\n\n\xf7\xe0\xe9\xed\xe8\xea")).toMatchObject({ text: "From: Zoe\n\nчайник", notes });
});

test("takes the plain part, unless it is a stub", async () => {
  const html = "Content-Type: text/html\n\n<p>Two desk lamps at $20 each, to be sent on Friday</p>";
  const read = async (plain: string) =>
    (await readFile({ bytes: Buffer.from(multipart("alternative", [`\n${plain}`, html])) })).text;
  expect(await read("2 desk lamps at $20 each, sent Friday")).toBe(`${shownHead}2 desk lamps at $20 each, sent Friday`);
  expect(await read("See the HTML.")).toBe(`${shownHead}Two desk lamps at $20 each, to be sent on Friday`);
});

test("reads the attachments that it can, and names the others", async () => {
  const email = multipart("mixed", [
    "\nSee attached.",
    attachment("order.pdf", "application/octet-stream", makePdf([[[50, 700, "2 lamps"]]])),
    attachment("photo.jpg", "image/jpeg", Buffer.from("ffd8ffe0", "hex")),
    attachment("terms.html", "text/html", Buffer.alloc(999_990, "a")),
  ]);
  expect(await readFile({ bytes: Buffer.from(email), contentType: "message/rfc822" })).toMatchObject({
    text: `${shownHead}See attached.\n\nAttachment: order.pdf\n\n2 lamps`,
    unread: [
      expect.stringMatching(/photo.jpg was not read.*image/),
      expect.stringMatching(/terms.html was not.*1,000,000/),
    ],
  });
});

test("a logo within the message is no attachment, but a photograph there is", async () => {
  const inline = (name, size) =>
    attachment(name, "image/jpeg", Buffer.concat([Buffer.from("ffd8ffe0", "hex"), Buffer.alloc(size)])).replace(
      "attachment;",
      "inline;",
    );
  const email = multipart("mixed", ["\nSee below.", inline("logo.jpg", 9000), inline("receipt.jpg", 400_000)]);
  expect((await readFile({ bytes: Buffer.from(email) })).unread).toEqual([expect.stringContaining("receipt.jpg")]);
});

test("an attachment keeps its cells and boxes, and its pages are counted on", async () => {
  const pdf = (name, item) =>
    attachment(
      name,
      "application/pdf",
      makePdf([
        [
          [50, 700, item],
          [300, 700, "9.00"],
        ],
      ]),
    );
  const document = await readFile({
    bytes: Buffer.from(multipart("mixed", ["\nTwo.", pdf("a.pdf", "Stool"), pdf("b.pdf", "Rug")])),
  });
  const textOf = ({ start, end }) => document.text.slice(start, end);
  expect(document.lines.map(textOf)).toEqual(document.text.split("\n"));
  expect(document.pages.map(textOf)).toEqual(["Stool\t9.00", "Rug\t9.00"]);
  expect(boxesOf(document, document.lines.at(-1)).map(({ page }) => page)).toEqual([2, 2]);
});
