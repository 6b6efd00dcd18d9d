import { valueAt } from "@/lib/json/pointer";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { isObject } from "@/lib/json/value";

export type Field = Control & { description?: string; nullable: boolean; fallback?: unknown };

export type Control =
  | { kind: "text"; multiline: boolean; date: boolean; mayBeEmpty: boolean }
  /** With `arrows`, the arrow keys add and subtract one. */
  | { kind: "number"; arrows: boolean }
  | { kind: "choice"; choices: unknown[] }
  | { kind: "object"; members: Member[] }
  | { kind: "list"; item: Field }
  | { kind: "json" };

/** A place for a value: the arguments as a whole, a member of an object or an item of a list. */
export type Slot = { field: Field; required: boolean };

export type Member = Slot & { name: string };

// Past this a schema is probably recursive, and JSON is easier to edit than nested boxes anyway.
const deepestForm = 4;

/** The control for a schema. Whatever has no fitting control is edited as JSON, so every tool gets a form. */
function toField(given: unknown, root: JsonSchema, depth = 0): Field {
  const { schema, nullable } = simplify(given, root);
  const common = { description: schema.description, nullable, fallback: schema.default };
  const types = [schema.type ?? []].flat().filter((type) => type !== "null");
  const type = types.length === 1 && depth < deepestForm ? types[0] : undefined;

  if (schema.enum) return { ...common, kind: "choice", choices: schema.enum };
  if (schema.const !== undefined) return { ...common, kind: "choice", choices: [schema.const] };
  if (type === "boolean") return { ...common, kind: "choice", choices: [true, false] };
  if (type === "number" || type === "integer") return { ...common, kind: "number", arrows: true };
  if (type === "string") {
    const date = schema.format === "date";
    // A pattern is left to the server, which can stop one that runs away.
    return {
      ...common,
      kind: "text",
      multiline: "contentMediaType" in schema,
      date,
      mayBeEmpty: !schema.minLength && !date,
    };
  }
  if (type === "array" && isObject(schema.items)) {
    return { ...common, kind: "list", item: toField(schema.items, root, depth + 1) };
  }
  if (type === "object" && schema.properties) {
    const members = Object.entries(schema.properties).map(([name, member]) => ({
      name,
      required: schema.required?.includes(name) ?? false,
      field: toField(member, root, depth + 1),
    }));
    return { ...common, kind: "object", members };
  }
  return { ...common, kind: "json" };
}

/** The form for a tool's arguments. */
export function toRootSlot(schema: JsonSchema): Slot {
  return { field: toField(schema, schema), required: true };
}

/** Follows a local `$ref`, and sees through "this or null". */
function simplify(given: unknown, root: JsonSchema): { schema: JsonSchema; nullable: boolean } {
  const outer = dereference(given, root);
  const alternatives: unknown[] = outer.anyOf ?? outer.oneOf ?? [];
  const branches = alternatives.map((branch) => dereference(branch, root));
  const others = branches.filter(({ type }) => type !== "null");
  const schema = others.length === 1 ? { ...others[0], ...outer } : outer;
  return { schema, nullable: others.length < branches.length || [schema.type].flat().includes("null") };
}

function dereference(given: unknown, root: JsonSchema): JsonSchema {
  const schema: JsonSchema = isObject(given) ? given : {};
  const target = schema.$ref?.startsWith("#") ? valueAt(root, schema.$ref.slice(1)) : undefined;
  return isObject(target) ? { ...target, ...schema } : schema;
}
