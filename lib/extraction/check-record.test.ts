import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromText } from "@/lib/documents/document";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { seeded } from "@/testing/seeded";
import { checkRecord } from "./check-record";
import { builtInSchemas } from "./schemas/built-in-schemas";

const check = (text: string, data: unknown, json?: JsonSchema) =>
  checkRecord(data, { document: fromText(text), schema: { ...builtInSchemas.any, schema: json && { json } } });
const faultsIn = (text: string, data: unknown) => check(text, data).problems.map(({ pointer }) => pointer);

function find(text: string, value: string | number) {
  const { kind, start, end, note } = check(text, { value }).evidence["/value"] ?? {};
  return { kind, note, written: text.slice(start ?? 0, end ?? 0) };
}

describe("a value", () => {
  test("may join a form's first and last names, but not those of two people", () => {
    const form = "First name: Ada\r\nLast name: de Witt\r\nFirst name: Tom\r\nSurname: Reed";
    expect(find(form, "Ada de Witt")).toMatchObject({ kind: "derived", written: "Ada\r\nLast name: de Witt" });
    expect(find(form, "Ada Reed").kind).toBe("missing");
  });

  test.each([
    ["🎉 from MARA  LINDQVIST.", "Mara Lindqvist", "MARA  LINDQVIST"],
    ["by Rene\u0301e", "Renée", "Rene\u0301e"],
    ["HAUPTSTRASSE", "Hauptstraße", "HAUPTSTRASSE"],
    ["D’Arcy–Lowe", "D'Arcy-Lowe", "D’Arcy–Lowe"],
    ["ref ＡＢ１２", "AB12", "ＡＢ１２"],
    ["olive oil 500 ml", "500ml", "500 ml"],
    ["Kettle (Red), boxed", "Kettle (Red)", "Kettle (Red)"],
    ["我想买绿茶和杯子", "绿茶", "绿茶"],
    ["ขอข้าวผัดสองจาน", "ข้าวผัด", "ข้าวผัด"],
    ["costs 1.249,00 € net", 1249, "1.249,00 €"],
    ["aged forty-two", 42, "forty-two"],
    ["from 10-20 people", 20, "20"],
    ["on the 3rd of March, 2024", "2024-03-03", "3rd of March, 2024"],
    ["due Sept. 9, 2025", "2025-09-09", "Sept. 9, 2025"],
    ["am 7. Mai 2014", "2014-05-07", "7. Mai 2014"],
    ["el 3 de marzo de 2024", "2024-03-03", "3 de marzo de 2024"],
    ["Date 05-Jan-24", "2024-01-05", "05-Jan-24"],
    ["2024年1月2日", "2024-01-02", "2024年1月2日"],
    ["on 12/31/23", "2023-12-31", "12/31/23"],
    ["at 3:30 pm", "15:30", "3:30 pm"],
  ])("is quoted from %j", (text, value, written) => {
    expect(find(text, value)).toMatchObject({ kind: "quoted", written });
  });

  test.each([
    ["two batteries", "battery", "batteries"],
    ["only 50 cents", 0.5, "50 cents"],
    ["entry is free", 0, "free"],
    ["a rate of 15%", 0.15, "15"],
    ["costs £5", "GBP", "£"],
    ["call (555) 010-2345", "555-010-2345", "(555) 010-2345"],
    ["2 June 2024 at 9am", "2024-06-02T09:00:00Z", "2 June 2024"],
  ])("is derived from %j, by a stated rule", (text, value, written) => {
    expect(find(text, value)).toEqual({ kind: "derived", written, note: expect.stringMatching(/\w/) });
  });

  test.each([
    ["Order A-1029", "A-102"],
    ["Order A-1029", "1029"],
    ["Order A-1029", 1029],
    ["Order 64B", "64"],
    ["Joanna", "Anna"],
    ["one pine", "pin"],
    ["ann.lee@example.com", "lee@example.com"],
    ["ann@example.com.au", "ann@example.com"],
    ["ann@example.com", "Ann"],
    ["weighs 12.5 kg", 12],
    ["on 2024-01-15 at 10:30", 15],
    ["it was -5 outside", 5],
    ["on 01.02.2024", "2024-01-02"],
    ["on 3 March 2024", "2025-03-03"],
    ["costs $5", "CAD"],
    ["anything", ""],
  ])("is not borne out by %j as %j", (text, value) => {
    const { evidence, problems } = check(text, { value });
    expect(evidence).toEqual({ "/value": { kind: "missing" } });
    expect(problems).toMatchObject([{ pointer: "/value", check: "evidence" }]);
  });

  test("notes a date that can be read two ways", () => {
    expect(find("on 01/02/2024", "2024-01-02").note).toBe("Ambiguous: 01/02/2024 may be 2024-02-01 or 2024-01-02.");
  });

  test("has no evidence if it is null, and an escaped pointer whatever its key", () => {
    const data = JSON.parse('{"a/b": "x", "__proto__": {"constructor": "x"}, "none": null}');
    expect(Object.keys(check("x", data, {}).evidence)).toEqual(["/a~1b", "/__proto__/constructor"]);
  });

  test("is judged if the schema offers it, through references and unions", () => {
    const schema: JsonSchema = {
      definitions: { "a mood": { anyOf: [{ enum: ["glad"] }, { $ref: "#/definitions/a%20mood" }] } },
      properties: { moods: { items: { $ref: "#/definitions/a%20mood" } } },
    };
    const { evidence } = check("Lovely!", { moods: ["glad"], urgent: false, summary: "glad" }, schema);
    expect(Object.values(evidence).map(({ kind }) => kind)).toEqual(["judged", "judged", "missing"]);
  });
});

describe("objects in a list", () => {
  const people = (ann: number, bob: number) => ({
    people: [
      { name: "Ann", age: ann },
      { name: "Bob", age: bob },
    ],
  });

  test.each([
    "Ann is 30 and Bob is 25.",
    "Ann (30), Bob (25)",
    "name,age\nAnn,30\nBob,25",
    "Name: Ann\nAge: 30\n\nName: Bob\nAge: 25",
    "30-year-old Ann met us. So did Bob, who is 25.",
  ])("keep their own values in %j", (text) => {
    expect(faultsIn(text, people(30, 25))).toEqual([]);
    expect(faultsIn(text, people(25, 30))).toEqual(["/people/0/age", "/people/1/age"]);
  });

  test("cannot copy a neighbour's number", () => {
    expect(faultsIn("Ann is 30 and Bob is 25.", people(30, 30))).toEqual(["/people/1/age"]);
  });

  test.each([
    ["Ann and Bob are 30 and 25.", 25],
    ["Ann and Bob are both 30.", 30],
    ["Ann is 30. Bob is her twin.", 30],
    ["Aged 30:\nAnn\n\nAged 25:\nBob", 25],
    ["Age: 30\nName: Ann\nAge: 25\nName: Bob", 25],
  ])("raise no alarm in %j", (text, bob) => {
    expect(faultsIn(text, people(30, bob))).toEqual([]);
  });

  test("cannot be listed twice for one mention", () => {
    expect(faultsIn("Ann is 30.", [{ name: "Ann" }, { name: "Ann" }])).toEqual(["/1"]);
  });
});

describe("spans", () => {
  const noise = fc.string({ unit: "grapheme", maxLength: 20 });
  const options = seeded(7, 200);

  test("slice to their strings, whatever stands before them", () => {
    const phrase = fc.stringMatching(/^[a-zéñж]{2,8}( [a-zéñж]{2,8}){0,3}$/);
    const plain = (text: string) => text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
    fc.assert(
      fc.property(noise, phrase, noise, (before, value, after) => {
        const disguised = value.toUpperCase().normalize("NFD").replaceAll(" ", " \n");
        const { kind, written } = find(`${before}\n${disguised}\n${after}`, value);
        expect([kind, plain(written)]).toEqual(["quoted", value]);
      }),
      options,
    );
  });

  test("slice to an order's values, in any locale's writing", () => {
    const locale = fc.constantFrom("en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "pt-BR", "sv-SE");
    const emoji = fc.string({ unit: fc.constantFrom("🎉", "é", "\r\n", "\0", "中", " "), maxLength: 12 });
    fc.assert(
      fc.property(emoji, locale, fc.integer({ min: 2, max: 99 }), fc.nat(9_999_999), (before, tag, qty, cents) => {
        const { format } = new Intl.NumberFormat(tag, { style: "currency", currency: "EUR" });
        const [price, total] = [cents / 100, (cents * qty) / 100];
        const text = `${before}\n${qty} x Kettle at ${format(price)} each\nTotal: ${format(total)}`;
        const data = { items: [{ name: "kettle", qty, price }], total, currency: "EUR" };
        const { evidence, problems } = checkRecord(data, { document: fromText(text), schema: builtInSchemas.order });
        const written = Object.entries(evidence).map(([at, { start, end }]) => [at, text.slice(start, end)]);
        expect(problems).toEqual([]);
        expect(Object.fromEntries(written)).toEqual({
          "/items/0/name": "Kettle",
          "/items/0/qty": String(qty),
          "/items/0/price": format(price),
          "/total": format(total),
          "/currency": expect.stringMatching(/^(?:€|EUR)$/),
        });
      }),
      options,
    );
  });

  test("lie within the text for any record at all, and every missing value is a problem", () => {
    const pieces = [
      "2",
      "x",
      " ",
      "\n",
      "\t",
      "Tea",
      "$5",
      "total",
      "tax",
      "10%",
      ",",
      "(",
      "free",
      "a",
      "Qty",
      "\ue000",
    ];
    const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40 });
    const number = fc.constantFrom(null, 0, 1, 2, 5, -5, 0.1, 1e300, 5e-324);
    const name = fc.constantFrom(null, "", "Tea", "2", "a", "$", "total");
    const data = fc.record({
      order_id: name,
      items: fc.array(fc.record({ sku: name, name, qty: number, price: number }), { maxLength: 3 }),
      adjustments: fc.array(fc.record({ kind: fc.constantFrom(null, "tax", "discount"), amount: number }), {
        maxLength: 2,
      }),
      total: number,
      currency: fc.constantFrom(null, "USD", "dollars"),
    });
    fc.assert(
      fc.property(text, data, fc.constantFrom("order", "invoice", "any"), (text, data, kind) => {
        const { evidence, problems } = checkRecord(data, { document: fromText(text), schema: builtInSchemas[kind] });
        const values = JSON.stringify(data).match(/":(?!null|\[)/g) ?? [];
        expect(Object.keys(evidence)).toHaveLength(values.length);
        for (const { kind, start = -1, end = -1 } of Object.values(evidence)) {
          if (kind === "missing") expect(problems).not.toEqual([]);
          else if (kind !== "judged") expect(start >= 0 && start < end && end <= text.length).toBe(true);
        }
      }),
      seeded(7, 1000),
    );
  });
});

test.each([
  ['{"a":[1,2]}', [1, 2], []],
  ["Ann,30,5", [30, 5], []],
  ["It weighs 1,2 kg", [1.2, 2], ["/a/1"]],
])("a comma parts two numbers only in a list: %s", (text, a, missing) => {
  const { problems } = check(text, { a });
  expect(problems.map(({ pointer }) => pointer)).toEqual(missing);
});
