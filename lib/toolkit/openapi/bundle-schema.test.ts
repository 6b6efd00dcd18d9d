import { expect, it } from "vitest";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import { bundleSchema } from "./bundle-schema";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const bundle = (schema, schemas = {}) => bundleSchema({ components: { schemas } }, schema);

it.each([
  [
    { type: "string", nullable: true, enum: ["a"] },
    { type: ["string", "null"], enum: ["a", null] },
  ],
  [
    { minimum: 0, exclusiveMinimum: true, maximum: 9, exclusiveMaximum: false },
    { exclusiveMinimum: 0, maximum: 9 },
  ],
  [{ exclusiveMinimum: 0, example: 1, "x-unit": "kg" }, { exclusiveMinimum: 0 }],
  [
    { properties: { id: { readOnly: true }, example: {} }, required: ["id", "example"] },
    { properties: { example: {} }, required: ["example"] },
  ],
  [
    { ...ref("Name"), description: "Mine" },
    { type: "string", description: "Mine" },
  ],
  [{ ...ref("Name"), nullable: true }, { anyOf: [{ type: "string", description: "A name" }, { type: "null" }] }],
  [
    { ...ref("Name"), maxLength: 3 },
    { maxLength: 3, allOf: [{ type: "string", description: "A name" }] },
  ],
])("turns %j into plain JSON Schema", (given, expected) => {
  expect(bundle(given, { Name: { type: "string", description: "A name" } })).toEqual(expected);
});

it("keeps recursion, even through an alias and another schema", () => {
  const schemas = {
    Alias: ref("Folder"),
    Folder: {
      type: "object",
      properties: { name: { type: "string" }, entries: { type: "array", items: ref("Entry") } },
    },
    Entry: { properties: { folder: ref("Folder") } },
  };
  const { validate } = fromJsonSchema(bundle({ properties: { a: ref("Folder"), b: ref("Alias") } }, schemas));
  expect(validate({ b: { entries: [{ folder: { name: "x" } }] } }).ok).toBe(true);
  expect(validate({ b: { entries: [{ folder: { name: 1 } }] } }).issues).toMatchObject([
    { pointer: "/b/entries/0/folder/name" },
  ]);
});

it("stays small where putting everything in place would double at each level", () => {
  const level = (n) => [`L${n}`, n === 40 ? {} : { properties: { a: ref(`L${n + 1}`), b: ref(`L${n + 1}`) } }];
  const schemas = Object.fromEntries(Array.from({ length: 41 }, (_, n) => level(n)));
  expect(JSON.stringify(bundle(ref("L0"), schemas)).length).toBeLessThan(5000);
});
