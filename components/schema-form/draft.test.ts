import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "@/lib/json/exact-number";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import { checkArguments } from "@/lib/toolkit/install/check-arguments";
import { anyArguments } from "@/testing/any-arguments";
import { seeded } from "@/testing/seeded";
import { labelOf, membersOf, readDraft, textOf, toDraft } from "./draft";
import { toRootSlot } from "./to-field";

const overTheWire = (value) => parseJson(JSON.stringify(value));

/** The draft after someone has typed into each box for a number or JSON just what it showed. */
function retype(slot, draft) {
  const { field } = slot;
  if (draft.kind === "items") {
    return { ...draft, items: draft.items.map((item) => retype({ field: field.item, required: true }, item)) };
  }
  if (draft.kind === "members") {
    const drafts = new Map(draft.members);
    const members = membersOf(field, [...drafts.keys()]);
    return { ...draft, members: members.map((member) => [member.name, retype(member, drafts.get(member.name))]) };
  }
  const text = field.kind === "number" || field.kind === "json" ? textOf(slot, draft) : "";
  return text ? { kind: "typed", text } : draft;
}

test("for any schema and value, opening Edit and approving runs the same value", () => {
  const property = fc.property(anyArguments, fc.boolean(), ({ schema, input }, writesComma) => {
    const root = toRootSlot(schema);
    const opened = toDraft(root, overTheWire(input));
    const run = ({ value, issues }) => {
      expect(issues).toEqual([]);
      return checkArguments(fromJsonSchema(schema), overTheWire(value)).value;
    };
    expect(JSON.stringify(run(readDraft(root, overTheWire(opened), writesComma)))).toBe(JSON.stringify(input));
    expect(run(readDraft(root, retype(root, opened), false))).toEqual(input);
  });
  fc.assert(property, seeded(12, 400));
});

const formOf = (schema, required = ["v"]) => toRootSlot({ type: "object", properties: { v: schema }, required });
const typedInto = (schema, text) =>
  readDraft(formOf(schema), { kind: "members", members: [["v", { kind: "typed", text }]] }, false);

test.each([
  [{ type: "string" }, { v: "" }],
  [{ type: "array", items: { type: "string" } }, { v: [] }],
  [{ type: "object", properties: {} }, { v: {} }],
  [{ type: ["string", "null"] }, { v: null }],
  [{ type: "string", minLength: 1 }, {}],
  [{ type: "number" }, {}],
])("left empty, a required %j gives %j, and an optional one is left out", (schema, value) => {
  const untouched = (root) => readDraft(root, toDraft(root, {}), false).value;
  expect(untouched(formOf(schema))).toEqual(value);
  expect(untouched(formOf(schema, []))).toEqual({});
});

test.each([
  [{ type: "number" }, "1,500", "Is that 1500 or 1.5?"],
  [{ type: "number" }, "12 euros", "not a number"],
  [{}, '{"a": 1,}', "not valid JSON"],
])("under %j, %j is held back", (schema, text, message) => {
  expect(typedInto(schema, text).issues).toEqual([{ pointer: "/v", message: expect.stringContaining(message) }]);
});

test("no two choices look alike", () => {
  const choices = [1, "1", '"1"', "", '""', null, "null", true, "true", "a"];
  expect(new Set(choices.map(labelOf)).size).toBe(choices.length);
});
