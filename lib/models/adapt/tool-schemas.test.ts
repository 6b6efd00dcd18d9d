import fc from "fast-check";
import { expect, test } from "vitest";
import { toNumber } from "@/lib/json/exact-number";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import { seeded } from "@/testing/seeded";
import { chooseAliases, restoreNames } from "./argument-names";
import { adaptTools } from "./tool-schemas";

const adapt = (inputSchema, rules = {}) =>
  adaptTools([{ type: "function", name: "a", inputSchema }], { plainNames: true, inline: false, bare: false, ...rules })
    .tools[0].inputSchema;

test("a schema that every server takes goes as it is", () => {
  const schema = {
    type: "object",
    properties: { a: { type: "integer", maximum: toNumber("9223372036854775807") } },
    required: ["a"],
    additionalProperties: false,
  };
  expect(JSON.stringify(adapt(schema))).toBe(JSON.stringify(schema));
});

test("a choice of forms becomes one object that requires what all of them do, and names the forms", () => {
  const form = (kind, name) => ({
    properties: { kind: { const: kind }, [name]: { type: "string" } },
    required: ["kind", name],
  });
  expect(
    adapt({ oneOf: [form("mail", "to"), { $ref: "#/$defs/post" }], $defs: { post: form("post", "street") } }),
  ).toMatchObject({
    type: "object",
    properties: { kind: { anyOf: [{ const: "mail" }, { const: "post" }] }, to: {}, street: {} },
    required: ["kind"],
    description: expect.stringContaining("(kind, to) or (kind, street)"),
  });
});

test("references into a root that has changed still lead somewhere", () => {
  const properties = { "a b": { type: "number" }, twin: { $ref: "#/properties/a b" }, child: { $ref: "#" } };
  const adapted = fromJsonSchema(adapt({ type: "object", properties }));
  expect(adapted.validate({ a_b: 1, twin: 2, child: { "a b": 3 } }).ok).toBe(true);
  expect(adapted.validate({ twin: "2" }).ok).toBe(false);
});

test("writing references out ends on a cycle, and stays small when they branch", () => {
  const fork = (index) => ({ $ref: `#/$defs/d${(index + 1) % 40}` });
  const $defs = Object.fromEntries(
    Array.from({ length: 40 }, (_, index) => [
      `d${index}`,
      { type: "object", properties: { l: fork(index), r: fork(index) } },
    ]),
  );
  const json = JSON.stringify(adapt({ type: "object", properties: { tree: fork(0) }, $defs }, { inline: true }));
  expect(json).not.toContain("$ref");
  expect(json.length).toBeLessThan(20_000);
});

test("any names get aliases that Anthropic takes, and come back with their values untouched", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary", maxLength: 70 }),
    fc.string({ unit: fc.constantFrom(..."a_<2["), maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.uniqueArray(name), (names) => {
      const aliases = chooseAliases(names);
      const offered = names.map((one) => aliases.get(one) ?? one);
      expect(new Set(offered.filter((one) => /^[\w.-]{1,64}$/.test(one))).size).toBe(names.length);
      const value = `{${JSON.stringify(offered[0] ?? "")}: 7203948571029384757}`;
      const written = (keys) => `{${keys.map((key) => `${JSON.stringify(key)}: ${value}`).join(", ")}}`;
      expect(restoreNames(written(offered), aliases)).toBe(written(names));
    }),
    seeded(1),
  );
});
