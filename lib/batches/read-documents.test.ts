import { describe, expect, test } from "vitest";
import { readDocuments } from "./read-documents";

const file = (name: string, content: string | Uint8Array) => ({ name, bytes: Buffer.from(content) });
const error = (pattern: RegExp) => expect.stringMatching(pattern);

/** Each document as its name, then its text or its error. */
async function read(name: string, content: string | Uint8Array, column?: string) {
  const documents = await readDocuments([file(name, content)], column);
  return documents.map((document) => [document.name, "text" in document ? document.text : document.error]);
}

describe("CSV", () => {
  test.each([
    ["commas", 'id,text\nK-1,"2 lamps, 1 bulb"\nK-2,"a; b\nc"\n'],
    ["semicolons", 'ID;Text\r\nK-1;2 lamps, 1 bulb\r\nK-2;"a; b\r\nc"'],
    ["tabs in UTF-16", Buffer.from('\uFEFFbody\tid\n2 lamps, 1 bulb\tK-1\n"a; b\nc"\tK-2', "utf16le")],
    ["a title and gaps", 'Orders,,\n\n id , Order Text ,\nK-1,"2 lamps, 1 bulb",\n,,\nK-2,"a; b\nc",\n\n'],
    ["a Markdown fence", '```csv\nid,text\nK-1,"2 lamps, 1 bulb"\nK-2,"a; b\nc"\n```\n'],
    ["a separator line", 'sep=:\nid:text\nK-1:2 lamps, 1 bulb\nK-2:"a; b\nc"'],
  ])("with %s", async (_name, content) => {
    expect(await read("orders.csv", content)).toEqual([
      ["K-1", "2 lamps, 1 bulb"],
      ["K-2", "a; b\nc"],
    ]);
  });

  test("with one column keeps its commas, and loses no row for want of a header", async () => {
    expect(await read("a.csv", "text\n2 lamps, $40\n1 bulb, $3")).toEqual([
      ["Row 2", "2 lamps, $40"],
      ["Row 3", "1 bulb, $3"],
    ]);
    expect(await read("a.csv", '"2 lamps, $40"\n1 bulb')).toEqual([
      ["Row 1", "2 lamps, $40"],
      ["Row 2", "1 bulb"],
    ]);
  });

  test("fails only the rows that are wrong", async () => {
    expect(await read("a.csv", 'id,text\n1,"open\n2,"fine, too"\n3,cut, short\n4,\n5,last')).toEqual([
      ["Row 2", error(/quotation mark that is not paired/)],
      ["2", "fine, too"],
      ["3", error(/Row 4 has more cells/)],
      ["4", error(/Row 5 has no text/)],
      ["5", "last"],
    ]);
  });
});

describe("JSONL", () => {
  test("names a document by all the digits of its id", async () => {
    expect(await read("a.jsonl", '{"id":7203948571029384757,"text":"a"}')).toEqual([["7203948571029384757", "a"]]);
  });

  test("takes strings and objects, and fails only the lines that are wrong", async () => {
    const lines = [
      '{"id":7,"text":"a\\r\\nb\u2028c"}',
      "# exported on Monday",
      '"plain"',
      "{oops",
      '{"text":5}',
      JSON.stringify("x".repeat(100_001)),
    ];
    expect(await read("a.jsonl", `\uFEFF${lines.join("\r\n")}`)).toEqual([
      ["7", "a\nb\u2028c"],
      ["Line 3", "plain"],
      ["Line 4", error(/not valid JSON/)],
      ["Line 5", error(/has no text/)],
      ["Line 6", error(/over the limit of 100,000/)],
    ]);
  });

  test.each([
    '```json\n[{"text": "a,]"}, {"text": "# b"}]\n```',
    '// exported on Monday\n[{"text": "a,]"}, {"text": "# b"},]',
    '[\n  {\n    "text": "a,]",\n  },\n  "# b",\n]',
    '[{"note": "\\",}", "text": "a,]",}, {"tags": [1,], "text": "# b", },]',
    '{"text": "a,]",},\n{"text": "# b",}',
  ])("forgives fences, comments and trailing commas: %j", async (content) => {
    expect((await read("a.json", content)).map(([, text]) => text)).toEqual(["a,]", "# b"]);
  });

  test("a broken array is named as such, not read as one document", async () => {
    await expect(read("a.json", '[{"text": "a"}, {"text": "b')).rejects.toThrow("The file is not valid JSON");
  });

  test("may be an array, and need not be named", async () => {
    expect(await read("", '[\n "a",\n {"text": "b"}\n]')).toEqual([
      ["Entry 1", "a"],
      ["Entry 2", "b"],
    ]);
  });
});

test.each([
  ["a.csv", "Nr;Bestellung\n1;zwei Lampen\nmessage;ein Tisch"],
  ["a.jsonl", '{"Nr":"1","Bestellung":"zwei Lampen"}\n{"Nr":"2","Bestellung":"ein Tisch"}'],
])("asks which column of %s holds the text", async (name, content) => {
  const issues = ["Bestellung", "Nr"].map((message) => ({ pointer: "/column", message }));
  await expect(read(name, content)).rejects.toMatchObject({ code: "invalid", issues });
  await expect(read(name, content, "Auftrag")).rejects.toThrow('no column "Auftrag"');
  expect((await read(name, content, "bestellung")).map(([, text]) => text)).toEqual(["zwei Lampen", "ein Tisch"]);
});

test("every row of a list says that its encoding was a guess", async () => {
  const notes = [error(/encoding is a guess/)];
  expect(await readDocuments([file("a.csv", Buffer.from("text\n1 café\n2 teas", "latin1"))])).toMatchObject([
    { text: "1 café", notes },
    { text: "2 teas", notes },
  ]);
});

test("among several files, a table is a document, and one that cannot be read is kept with the reason", async () => {
  const files = [file("a.csv", "item,qty\nLamp,2"), file("b.png", "GIF89a"), file("c.jsonl", '"x"\n"y"')];
  expect(await readDocuments(files)).toMatchObject([
    { name: "a.csv", text: "item\tqty\nLamp\t2", notes: [error(/Read as one document/)] },
    { name: "b.png", error: error(/an image/) },
    { name: "c.jsonl: Line 1", text: "x" },
    { name: "c.jsonl: Line 2", text: "y" },
  ]);
});

test("refuses nothing at all, and more than 10,000 documents", async () => {
  await expect(readDocuments([])).rejects.toThrow("at least one file");
  await expect(read("a.csv", "id,text\n")).rejects.toThrow("lists no documents");
  expect(await read("a.jsonl", '"x"\n'.repeat(10_000))).toHaveLength(10_000);
  await expect(read("a.jsonl", '"x"\n'.repeat(10_001))).rejects.toThrow("limit of 10,000 documents a batch");
});
