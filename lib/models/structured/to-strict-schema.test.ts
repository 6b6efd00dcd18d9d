import { expect, test } from "vitest";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { toStrictSchema } from "./to-strict-schema";
import { wrapRoot } from "./wrap-root";

const holding = (a: unknown, rest = {}) =>
  ({ type: "object", properties: { a }, required: ["a"], ...rest }) as JsonSchema;
const nested = (levels: number): JsonSchema => holding(levels > 1 ? nested(levels - 1) : { type: "string" });

test.each([
  [{ type: "string", minLength: 1, format: "uri", default: "x", title: "A" }, { type: "string" }],
  [
    { type: "string", format: "email", pattern: "^(?!\\.).+$" },
    { type: "string", format: "email" },
  ],
  [
    { type: "string", pattern: "^[A-Z]{3}$" },
    { type: "string", pattern: "^[A-Z]{3}$" },
  ],
  [
    { type: "number", minimum: 0, exclusiveMinimum: true },
    { type: "number", minimum: 0 },
  ],
  [{ type: "string", nullable: true }, { type: ["string", "null"] }],
  [{ const: "x" }, { type: "string", enum: ["x"] }],
  [{ enum: [1, null] }, { type: ["number", "null"], enum: [1, null] }],
  [{ oneOf: [{ type: "string" }, { type: "null" }] }, { anyOf: [{ type: "string" }, { type: "null" }] }],
  [
    { type: "array", items: { type: "string" }, uniqueItems: true },
    { type: "array", items: { type: "string" } },
  ],
])("%j becomes %j", (given, strict) => {
  expect(toStrictSchema(holding(given))).toEqual(holding(strict, { additionalProperties: false }));
});

test("optional properties become required and nullable, whatever their names", () => {
  const properties = JSON.parse('{"__proto__": {"enum": ["x"]}, "if": {"type": ["string", "null"]}}');
  expect(JSON.stringify(toStrictSchema({ type: "object", properties }))).toBe(
    '{"type":"object","properties":{"__proto__":{"anyOf":[{"type":"string","enum":["x"]},{"type":"null"}]},"if":{"type":["string","null"]}},"required":["__proto__","if"],"additionalProperties":false}',
  );
});

test("definitions in use move to $defs, and may recur", () => {
  const node = { type: "object", properties: { next: { $ref: "#/definitions/node" } } };
  const strict = toStrictSchema(holding({ $ref: "#/definitions/node" }, { definitions: { node, unused: {} } }));
  expect(Object.keys(strict?.$defs ?? {})).toEqual(["node"]);
  const { validate } = fromJsonSchema(strict);
  expect(validate({ a: { next: { next: null } } }).ok).toBe(true);
  expect(validate({ a: { next: {} } }).ok).toBe(false);
});

test.each([
  {},
  true,
  { type: "object" },
  { type: "array" },
  { type: "array", items: [{ type: "string" }] },
  { allOf: [{ type: "string" }] },
  { $ref: "#/properties/a" },
  holding({ type: "string" }, { additionalProperties: { type: "string" } }),
  holding({ type: "string" }, { required: ["a", "b"] }),
  holding({ type: "string" }, { anyOf: [{ required: ["a"] }] }),
  { enum: Array.from({ length: 1001 }, (_, index) => index) },
  nested(10),
])("is not made strict where that would shut out a right answer or pass a cap (%#)", (given) => {
  expect(toStrictSchema(holding(given))).toBeUndefined();
});

test("references still find their targets inside the wrapper", () => {
  const tree: JsonSchema = {
    type: "array",
    items: { anyOf: [{ $ref: "#" }, { $ref: "#/$defs/leaf" }] },
    $defs: { leaf: { type: "number" } },
  };
  const { validate } = fromJsonSchema(wrapRoot(tree));
  expect(validate({ extracted_value: [1, [2, []]] }).ok).toBe(true);
  expect(validate({ extracted_value: [1, ["2"]] }).ok).toBe(false);
});
