import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { toCsv } from "./to-csv";

const record = (data: unknown) => ({ id: "ext_1", name: "a.txt", status: "valid", data, problems: [] });
const dataCells = (...data: unknown[]) =>
  Papa.parse<string[]>(toCsv(data.map(record)).trim(), { delimiter: "," }).data.map((row) => row.slice(2, -2));

test("writes a BOM, CRLF and a row for each item", () => {
  const order = {
    customer: { name: 'Zoë "Z", Ltd', email: null },
    items: [
      { name: "Lamp", qty: 2 },
      { name: "Bulb", qty: 0.5 },
    ],
    adjustments: [{ amount: -5 }],
  };
  const failed = { ...record(null), status: "failed", problems: [{ pointer: "/items", message: "None found." }] };
  expect(toCsv([record(order), failed]).split("\r\n")).toEqual([
    "\uFEFF_document,_status,customer.name,customer.email,items.name,items.qty,adjustments.1.amount,_problems,_extraction",
    'a.txt,valid,"Zoë ""Z"", Ltd",,Lamp,2,-5,,ext_1',
    'a.txt,valid,"Zoë ""Z"", Ltd",,Bulb,0.5,-5,,ext_1',
    "a.txt,failed,,,,,,items: None found.,ext_1",
    "",
  ]);
});

test("an invoice's optional keys follow the columns that every invoice has", () => {
  const invoice = {
    invoice_number: "7",
    vendor: { name: "Alder", tax_id: "DE1" },
    items: [{ name: "Sand", unit: "kg" }],
    total: 5,
    adjustments: [{ rate: 19, amount: 1 }],
    iban: "DE02",
  };
  expect(dataCells(invoice)[0]).toEqual([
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
])("lays out %j", (data, ...rows) => {
  expect(dataCells(...data)).toEqual(rows);
});

test("no text becomes a formula, whichever separator the spreadsheet expects", () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@;,"\t\r\n a1'), minLength: 1 });
  const property = fc.property(text, text, (key, value) => {
    const csv = toCsv([{ ...record({ [key]: value, list: [value, value] }), name: value }]);
    for (const delimiter of [",", ";", "\t"]) {
      const cells = Papa.parse<string[]>(csv, { delimiter }).data.flat();
      expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
    }
  });
  fc.assert(property, seeded(1, 500));
});
