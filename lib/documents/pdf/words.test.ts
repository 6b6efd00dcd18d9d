import { describe, expect, test } from "vitest";
import { readFile } from "../read-file";
import { makePdf, textWidth } from "../testing/make-pdf";

const read = (marks, extras?) => readFile({ bytes: makePdf([marks], extras) });
const textOf = async (marks, extras?) => (await read(marks, extras)).text;
const line = (instructions) => `BT /F 10 Tf 60 700 Td ${instructions} ET`;

describe("characters", () => {
  test.each([
    ["raised cents", "($18) Tj /F 6 Tf 3 Ts (50) Tj", "$18.50"],
    ["raised cents after a point for thousands", "(1.299) Tj /F 6 Tf 3 Ts (95) Tj", "1.299,95"],
    ["a footnote's mark", "(Price: $72) Tj /F 6 Tf 3.5 Ts (1) Tj", "Price: $72 ¹"],
    ["a power", "(12 m) Tj /F 6 Tf 3.5 Ts (2) Tj", "12 m²"],
    ["an ordinal", "(May 3) Tj /F 6 Tf 3.5 Ts (rd) Tj", "May 3rd"],
    ["accents drawn first", "[(Zo) -111 (\\250) 444 (e Andr) -111 (\\264) 444 (e)] TJ", "Zoë André"],
    ["an accent drawn last", "[(Franc) 416 (\\270) -83 (ois)] TJ", "François"],
    ["spaced type", "3 Tc (INVOICE) Tj", "INVOICE"],
    ["spaces that are not drawn", "[(Desk) -333 (Lamp) -333 (2)] TJ", "Desk Lamp 2"],
    ["a justified line", "12 Tw (Solid Oak Stool) Tj", "Solid Oak Stool"],
    ["a leader", "(Total..............59.50) Tj", "Total\t59.50"],
  ])("%s", async (_name, instructions, text) => {
    expect(await textOf([line(instructions)])).toBe(text);
  });

  test("type that is made bold by printing each letter twice keeps its own double letters", async () => {
    const name = "Bill Abbott 1100";
    const marks = [...name].flatMap((letter, at) =>
      [0, 0.3].map((shift) => [60 + textWidth(name.slice(0, at)) + shift, 700, letter]),
    );
    expect(await textOf(marks)).toBe(name);
  });

  test("a glyph that names no character is what the page says that it stands for", async () => {
    const fonts =
      "/A << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /FirstChar 64 /LastChar 64 /Widths [400] /Encoding << /Differences [64 /uniE088] >> >>";
    const hyphen = "/Span <</ActualText (-)>> BDC /A 10 Tf (@) Tj EMC /F 10 Tf";
    expect(await textOf([line(`(INV) Tj ${hyphen} (204) Tj`)], { fonts })).toBe("INV-204");
  });

  const cidFont = (encoding, ordering) =>
    `/C << /Type /Font /Subtype /Type0 /BaseFont /Song /Encoding /${encoding} /DescendantFonts [<< /Type /Font /Subtype /CIDFontType0
     /BaseFont /Song /CIDSystemInfo << /Registry (Adobe) /Ordering (${ordering}) /Supplement 2 >>
     /FontDescriptor << /Type /FontDescriptor /FontName /Song /Flags 6 >> >>] >>`;

  test.each([
    ["UniJIS-UCS2-H", "Japan1", "鈴木工業 合計 4800円"],
    ["UniJIS-UCS2-V", "Japan1", "請求書"],
    ["UniGB-UCS2-H", "GB1", "发票号码"],
    ["UniKS-UCS2-H", "Korea1", "세금계산서"],
  ])("a font in %s that is not embedded", async (encoding, ordering, text) => {
    const codes = Buffer.from(text, "utf16le").swap16().toString("hex");
    expect(await textOf([line(`/C 10 Tf <${codes}> Tj`)], { fonts: cidFont(encoding, ordering) })).toBe(text);
  });

  test("Hebrew is read from the right, and its numbers from the left", async () => {
    const fonts =
      "/H << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /FirstChar 97 /LastChar 99 /Widths [500 500 500] /Encoding << /Differences [97 /uni05D0 /uni05D1 /uni05D2] >> >>";
    const marks = [line("(14.50) Tj"), "BT 300 700 Td /F 10 Tf (12 ) Tj /H 10 Tf (cba) Tj ET"];
    expect(await textOf(marks, { fonts })).toBe("אבג 12\t14.50");
  });
});

describe("direction", () => {
  const body = [
    [60, 500, "Stool"],
    [200, 500, "2"],
    [300, 500, "$9.00"],
    [60, 486, "Rug"],
    [200, 486, "1"],
    [300, 486, "$30.00"],
  ];
  const text = "Stool\t2\t$9.00\nRug\t1\t$30.00";

  test.each([
    ["drawn sideways", ["0 1 -1 0 595 0 cm", ...body], ""],
    ["drawn upside down", ["-1 0 0 -1 595 842 cm", ...body], ""],
    ["turned by the viewer", body, "/Rotate 270"],
  ])("a page that is %s", async (_name, marks, page) => {
    expect(await textOf(marks, { page })).toBe(text);
  });

  test.each([
    ["a note in the margin", "BT /F 7 Tf 0 1 -1 0 50 486 Tm (Form 12) Tj ET", "Form 12"],
    ["a slanting stamp", "BT /F 40 Tf 0.8 0.6 -0.6 0.8 100 486 Tm (PAID) Tj ET", "PAID"],
    ["a level watermark", "0.9 g BT /F 60 Tf 150 480 Td (DRAFT) Tj ET", "DRAFT"],
  ])("%s stands apart from the body", async (_name, mark, aside) => {
    expect(await textOf([...body, mark])).toBe(`${text}\n\n${aside}`);
  });
});

describe("hidden text", () => {
  const [shown, hidden] = [
    [60, 740, "Total 60.00"],
    [60, 700, "Total 6.00"],
  ];

  test.each([
    ["white", ["1 g", hidden]],
    ["in the colour of its ground", ["0 0 1 rg 50 690 200 30 re f", hidden]],
    ["without ink", ["3 Tr", hidden]],
    ["too small to read", [[...hidden, 0.3]]],
    ["painted over", [hidden, "1 g 50 690 200 30 re f"]],
  ])("%s is left out, with a note", async (_name, marks) => {
    expect(await read([shown, ...marks])).toMatchObject({
      text: "Total 60.00",
      notes: [expect.stringContaining("cannot be seen")],
    });
  });

  test("so is what is clipped away, off the page, or on a layer that is off", async () => {
    const marks = [shown, "q 0 0 9 9 re W n", hidden, "Q", [700, 700, "Off"], "/OC /L BDC", hidden, "EMC"];
    const font = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>";
    const extras = {
      objects: ["<< /Type /OCG /Name (Draft) >>"],
      catalog: "/OCProperties << /OCGs [5 0 R] /D << /OFF [5 0 R] >> >>",
      page: `/Resources << /Font << /F ${font} >> /Properties << /L 5 0 R >> >>`,
    };
    expect(await textOf(marks, extras)).toBe("Total 60.00");
  });

  test.each([
    ["a dark band", "0.2 g 50 690 200 30 re f"],
    ["a picture", "q 200 0 0 30 50 690 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 20> EI Q"],
  ])("white type on %s is seen", async (_name, ground) => {
    expect(await textOf([ground, "1 g", hidden])).toBe("Total 6.00");
  });
});

describe("forms and annotations", () => {
  const annotated = (marks, ...annotations) =>
    textOf(marks, {
      page: `/Annots [${annotations.map((entries) => `<< /Type /Annot ${entries} >>`).join(" ")}]`,
      objects: ["<< /Subtype /Form /BBox [0 0 10 10] /Length 14 >>\nstream\n0 0 10 10 re S\nendstream"],
    });
  const box = (name, y, state) =>
    `/Subtype /Widget /FT /Btn /T (${name}) /Rect [60 ${y} 70 ${y + 10}] /V /${state} /AS /${state} /AP << /N << /On 5 0 R /Off 5 0 R >> >>`;

  test("the box that is ticked is told from the other", async () => {
    const labels = [
      [76, 720, "Post"],
      [76, 706, "Courier"],
    ];
    expect(await annotated(labels, box("a", 719, "Off"), box("b", 705, "On"))).toBe("☐ Post\n☒ Courier");
  });

  test.each([
    [
      "a list gives the choice as it is shown",
      "/Subtype /Widget /FT /Ch /Ff 131072 /T (c) /Opt [[(a) (Chile)] [(b) (Peru)]] /V (b)",
      "Land:\tPeru",
    ],
    ["text typed onto the page is read", "/Subtype /FreeText /Contents (Peru) /DA (/Helv 10 Tf)", "Land:\tPeru"],
    ["a hidden field is not", "/Subtype /Widget /FT /Tx /T (c) /V (Peru) /F 2", "Land:"],
  ])("%s", async (_name, entries, text) => {
    expect(await annotated([[60, 740, "Land:"]], `${entries} /Rect [110 737 220 751]`)).toBe(text);
  });
});
