import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { toCsv } from "./to-csv";

const record = (data: unknown) => ({ id: "ext_1", name: "a.txt", status: "valid", data, problems: [] });
const csvOf = async (records) => (await Array.fromAsync(await toCsv(() => records))).join("");
const dataCells = async (...data: unknown[]) =>
  Papa.parse<string[]>((await csvOf(data.map(record))).trim(), { delimiter: "," }).data.map((row) => row.slice(2, -2));

test("writes a BOM, CRLF and a row for each item", async () => {
  const order = {
    customer: { name: 'Zoë "Z", Ltd', email: null },
    items: [
      { name: "Lamp", qty: 2 },
      { name: "Bulb", qty: 0.5 },
    ],
    adjustments: [{ amount: -5 }],
  };
  const failed = { ...record(null), status: "failed", problems: [{ pointer: "/items", message: "None found." }] };
  expect((await csvOf([record(order), failed])).split("\r\n")).toEqual([
    "\uFEFF_document,_status,customer.name,customer.email,items.name,items.qty,adjustments.1.amount,_problems,_extraction",
    'a.txt,valid,"Zoë ""Z"", Ltd",,Lamp,2,-5,,ext_1',
    'a.txt,valid,"Zoë ""Z"", Ltd",,Bulb,0.5,-5,,ext_1',
    "a.txt,failed,,,,,,items: None found.,ext_1",
    "",
  ]);
});

test("an invoice's optional keys follow the columns that every invoice has", async () => {
  const invoice = {
    invoice_number: "7",
    vendor: { name: "Alder", tax_id: "DE1" },
    items: [{ name: "Sand", unit: "kg" }],
    total: 5,
    adjustments: [{ rate: 19, amount: 1 }],
    iban: "DE02",
  };
  expect((await dataCells(invoice))[0]).toEqual([
    ...["invoice_number", "vendor.name", "items.name", "total", "adjustments.1.amount"],
    ...["vendor.tax_id", "items.unit", "adjustments.1.rate", "iban"],
  ]);
});

test.each([
  [[{ tags: ["a", "b"], grid: [[1], [2]], ok: true }], ["tags", "grid", "ok"], ["a; b", "[[1],[2]]", "true"]],
  [[{ items: [], adjustments: [{ amount: 1 }] }], ["adjustments.1.amount"], ["1"]],
  [[{ "a.b": 1, a: { b: 2 } }], ["a.b", "a.b"], ["1", "2"]],
  [
    [JSON.parse('{"__proto__": 1}'), { constructor: 2 }],
    ["__proto__", "constructor"],
    ["1", ""],
    ["", "2"],
  ],
  [[[{ n: 1 }, { n: 2 }]], ["n"], ["1"], ["2"]],
  [["plain"], ["value"], ["plain"]],
])("lays out %j", async (data, ...rows) => {
  expect(await dataCells(...data)).toEqual(rows);
});

test("no text becomes a formula, whichever separator the spreadsheet expects", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@;,"\t\r\n a1'), minLength: 1 });
  const property = fc.asyncProperty(text, text, async (key, value) => {
    const csv = await csvOf([{ ...record({ [key]: value, list: [value, value] }), name: value }]);
    for (const delimiter of [",", ";", "\t"]) {
      const cells = Papa.parse<string[]>(csv, { delimiter }).data.flat();
      expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
    }
  });
  await fc.assert(property, seeded(1, 500));
});

const order = (length) => ({ items: Array.from({ length }, (_, qty) => ({ name: "Cup", qty })), total: 1 });
const rowsIn = (csv) => Papa.parse<Record<string, string>>(csv.trim(), { header: true }).data;
const problem = (pointer) => ({ pointer, message: "Wrong." });

test("a row carries its own problems, and the document's are said once", async () => {
  const problems = ["/total", "/items/1/qty", "/items/1", "/items/7", "/items", "/items/0/name"].map(problem);
  const inList = { ...record([{ n: 1 }, { n: 2 }]), problems: [problem("/1/n")] };
  const rows = rowsIn(await csvOf([{ ...record(order(3)), problems }, inList]));
  expect(rows.map(({ _problems }) => _problems)).toEqual([
    "total: Wrong. | items.7: Wrong. | items: Wrong. | items.0.name: Wrong.",
    "items.1.qty: Wrong. | items.1: Wrong.",
    "",
    "",
    "1.n: Wrong.",
  ]);
});

test.each([
  ["a problem on each line", (data) => ({ problems: data.items.map((_, at) => problem(`/items/${at}/qty`)) })],
  ["as many problems of the whole", (data) => ({ problems: data.items.map(() => problem("/total")) })],
  ["a second long list", (data) => ({ data: { ...data, adjustments: data.items } })],
  ["a long text", (data) => ({ data: { ...data, terms: "Net 30. ".repeat(data.items.length) } })],
])("ten times the lines with %s make about ten times the file", async (_, more) => {
  const sizeAt = async (lines) => (await csvOf([{ ...record(order(lines)), ...more(order(lines)) }])).length;
  expect((await sizeAt(2000)) / (await sizeAt(200))).toBeLessThan(11);
});

test("a record that gains a key between the two readings says so", async () => {
  const readings = [[record({ a: 1 })], [record({ a: 1, b: 2 })]];
  const [row] = rowsIn((await Array.fromAsync(await toCsv(() => readings.shift()))).join(""));
  expect(row._problems).toContain("no column for b");
});

test("more columns than a spreadsheet has are refused before the first line", async () => {
  const records = Array.from({ length: 16_381 }, (_, at) => record({ [`key ${at}`]: 1 }));
  await expect(toCsv(() => records)).rejects.toThrow("limit of 16,380 columns");
});
