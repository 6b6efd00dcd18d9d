import { describe, expect, test } from "vitest";
import { parseJson } from "../exact-number";
import { allowNulls } from "./allow-nulls";
import { fromJsonSchema, unjudged } from "./from-json-schema";

const draft = (name: string) => `http://json-schema.org/${name}/schema#`;

function refusal(schema: unknown) {
  try {
    fromJsonSchema(schema);
  } catch (error) {
    return error;
  }
}

describe("fromJsonSchema", () => {
  test.each([
    ["draft-04", { $schema: draft("draft-04"), id: "price", minimum: 0, exclusiveMinimum: true }, 1, 0],
    ["draft-04, undeclared", { minimum: 0, exclusiveMinimum: true }, 1, 0],
    ["draft-06", { $schema: draft("draft-06"), exclusiveMinimum: 0 }, 1, 0],
    ["draft-07 tuples", { $schema: draft("draft-07"), items: [{ type: "string" }] }, ["a", 1], [1]],
    [
      "2019-09",
      { $schema: "https://json-schema.org/draft/2019-09/schema", dependentRequired: { a: ["b"] } },
      {},
      { a: 1 },
    ],
    ["2020-12", { prefixItems: [{ type: "string" }], items: false }, ["a"], ["a", "b"]],
    ["formats", { format: "date" }, "2024-02-29", "2023-02-29"],
    ["decimal steps", { multipleOf: 0.01 }, 19.99, 19.991],
    ["inherited keys", { required: ["constructor"] }, { constructor: 1 }, {}],
    ["Ajv's $async", { $async: true, type: "string" }, "a", 1],
    ["needless escapes", { pattern: "^\\w\\-\\_$" }, "a-_", "a-b"],
    ["lookaheads", { pattern: "^(?!test)" }, "live", "test"],
    ["JavaScript's white space", { pattern: "^a\\sb$" }, "a\u00a0b", "a_b"],
    ["nested repeats", { pattern: "^(a+)+$" }, "aaa", `${"a".repeat(5000)}!`],
    [
      "nested repeats in keys",
      { patternProperties: { "^(a+)+$": true }, additionalProperties: false },
      { aa: 1 },
      { [`${"a".repeat(99)}!`]: 1 },
    ],
  ])("judges %s", (_, json, good, bad) => {
    const schema = fromJsonSchema(json);
    expect(schema.validate(good)).toEqual({ ok: true, value: good });
    expect(schema.validate(bad).ok).toBe(false);
    expect(schema.validate(bad).issues).not.toContain(unjudged);
  });

  test("gives up on a pattern that only a backtracking engine can run", () => {
    const schema = fromJsonSchema({ pattern: "^(?=a)(a+)+$" });
    expect(schema.validate(`${"a".repeat(99)}!`)).toEqual({ ok: false, issues: [unjudged] });
    expect(schema.validate("aaa").ok).toBe(true);
  });

  test("places missing and unknown keys at themselves", () => {
    const { issues } = fromJsonSchema({ required: ["a/b"], additionalProperties: false }).validate({ c: 1 });
    expect(issues.map(({ pointer }) => pointer)).toEqual(["/a~1b", "/c"]);
  });

  const doubling = Array.from({ length: 40 }, (_, n) => [
    n,
    { allOf: [{ $ref: `#/$defs/${n + 1}` }, { $ref: `#/$defs/${n + 1}` }] },
  ]);

  test.each([
    [{ properties: { a: { type: "text" } } }, "/properties/a/type", /must be one of/],
    [{ properties: { a: { pattern: "(" } } }, "/properties/a/pattern", /regular expression/],
    [{ properties: { a: { $ref: "https://schemas.invalid/a.json" } } }, "/properties/a/$ref", /remote \$ref/],
    [{ items: { $ref: "#/$defs/gone" } }, "/items/$ref", /points to nothing/],
    [{ anyOf: [{ $ref: "#" }] }, "", /back to itself/],
    [{ $ref: "#/$defs/0", $defs: { ...Object.fromEntries(doubling), 40: {} } }, "", /branch/],
    [{ $schema: draft("draft-03") }, "/$schema", /draft-04/],
  ])("refuses schema %#, pointing at the fault", (schema, pointer, message) => {
    expect(refusal(schema)).toMatchObject({
      code: "invalid",
      issues: [{ pointer, message: expect.stringMatching(message) }],
    });
  });

  test("names the limit that a schema is over", () => {
    const deep = Array.from({ length: 32 }).reduce((items) => ({ items }), {});
    expect(refusal(deep.items)).toBeUndefined();
    expect(refusal(deep)).toMatchObject({ code: "too_large", message: expect.stringContaining("32 levels") });
    expect(refusal({ title: "x".repeat(100_000) })).toMatchObject({
      code: "too_large",
      message: expect.stringContaining("100 kB"),
    });
  });

  test("keeps two schemas with one $id apart", () => {
    expect(fromJsonSchema({ $id: "urn:test:same", type: "string" }).validate(1).ok).toBe(false);
    expect(fromJsonSchema({ $id: "urn:test:same", type: "number" }).validate(1).ok).toBe(true);
  });

  test("keeps recent schemas compiled, but not all", () => {
    const first = fromJsonSchema({ title: "first" });
    expect(fromJsonSchema({ title: "first" })).toBe(first);
    for (let n = 0; n < 100; n++) fromJsonSchema({ title: String(n) });
    expect(fromJsonSchema({ title: "first" })).not.toBe(first);
  });
});

test("allowNulls lets required properties be null, and nothing else", () => {
  const original = {
    properties: { a: { type: "string" }, b: { enum: ["x"] }, c: { $ref: "#/$defs/n" }, d: { type: "string" } },
    required: ["a", "b", "c"],
    $defs: { n: { type: "number" } },
  };
  const nulls = { a: null, b: null, c: null };
  const schema = fromJsonSchema(allowNulls(original));
  expect(schema.validate(nulls).ok).toBe(true);
  expect(schema.validate({ ...nulls, c: "1" }).ok).toBe(false);
  expect(schema.validate({ ...nulls, d: null }).ok).toBe(false);
  expect(fromJsonSchema(original).validate(nulls).ok).toBe(false);
});

test("a tool's schema keeps the digits of its choices and defaults, and judges by them", () => {
  const [id, next] = ["7203948571029384757", "7203948571029384758"];
  const written = `{"properties":{"a/b":{"items":{"$ref":"#/$defs/id"}},"pair":{"const":{"id":${id}}}},"$defs":{"id":{"enum":[${id},7],"default":${id}}}}`;
  const schema = fromJsonSchema(parseJson(written), { exactChoices: true });
  const fits = (json) => schema.validate(parseJson(json)).ok;
  expect(JSON.stringify(schema.json)).toBe(written);
  expect([`{"a/b":[7,${id}]}`, `{"pair":{"id":${id}}}`].map(fits)).toEqual([true, true]);
  const wrong = [`{"a/b":[${next}]}`, `{"a/b":[${Number(id)}]}`, `{"a/b":["${id}"]}`, `{"pair":{"id":${next}}}`];
  expect(wrong.filter(fits)).toEqual([]);
});
