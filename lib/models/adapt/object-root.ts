import { copyJson } from "@/lib/json/exact-number";
import { type SchemaNode, schemaFolder } from "@/lib/json/schema/fold-schema";
import { subschemas } from "@/lib/json/schema/subschemas";
import { isObject } from "@/lib/json/value";

/** What the subschemas of one object say of its properties. A name may have several schemas. */
type Fields = { properties: Map<string, Set<unknown>>; required: string[] };

const refusedAtRoot = ["anyOf", "oneOf", "allOf", "$ref", "not", "enum", "const"];
const original = "original_arguments";

export function hasPlainRoot(schema: SchemaNode): boolean {
  return !refusedAtRoot.some((keyword) => keyword in schema);
}

/**
 * Providers want a tool's arguments as one object, with no choice of forms at its root. This gives every property of
 * every form, and requires those that all forms require, so it allows all that the original does.
 */
export function toObjectRoot(given: SchemaNode): SchemaNode & { properties: SchemaNode } {
  const schema = withStableReferences(given);
  const fieldsOf = fieldReader(schema);
  const { properties, required } = fieldsOf(schema);
  const kept = Object.entries(schema).filter(([keyword]) => !refusedAtRoot.includes(keyword));
  const forms = [schema.anyOf, schema.oneOf].flat().flatMap((form) => (form ? [fieldsOf(form)] : []));
  const description = [schema.description, describeForms(forms)].filter(Boolean).join(" ");
  return {
    ...Object.fromEntries(kept),
    type: "object",
    properties: Object.fromEntries(
      properties.entries().map(([name, [first, ...others]]) => {
        return [name, others.length > 0 ? { anyOf: [first, ...others] } : first];
      }),
    ),
    ...(required.length > 0 && { required }),
    ...(description && { description }),
  };
}

/** The root is about to change, so whatever refers into it is pointed at a copy among the definitions. */
function withStableReferences(given: SchemaNode): SchemaNode {
  const schema = copyJson(given);
  const intoRoot = subschemas(schema).filter(({ node }) => pointsIntoRoot(node.$ref));
  if (intoRoot.length === 0) return schema;
  for (const { node } of intoRoot) node.$ref = `#/$defs/${original}${String(node.$ref).slice(1)}`;
  const { $schema: _, $id: __, $defs, definitions: ___, ...root } = schema;
  return { ...schema, $defs: { ...(isObject($defs) && $defs), [original]: root } };
}

function pointsIntoRoot(reference: unknown): boolean {
  if (typeof reference !== "string") return false;
  return reference === "#" || (reference.startsWith("#/") && !/^#\/(\$defs|definitions)\//.test(reference));
}

function fieldReader(root: SchemaNode) {
  return schemaFolder<Fields>(root, {
    own: ({ properties, required }) => ({
      properties: new Map(Object.entries(isObject(properties) ? properties : {}).map(([n, s]) => [n, new Set([s])])),
      required: Array.isArray(required) ? required : [],
    }),
    all: (parts) => ({ properties: merged(parts), required: [...new Set(parts.flatMap(({ required }) => required))] }),
    any(forms) {
      const [first = new Set<string>(), ...others] = forms.map(({ required }) => new Set(required));
      return { properties: merged(forms), required: [...others.reduce((all, one) => all.intersection(one), first)] };
    },
  });
}

function merged(parts: Fields[]): Fields["properties"] {
  const byName = Map.groupBy(
    parts.flatMap(({ properties }) => [...properties]),
    ([name]) => name,
  );
  return new Map(
    byName.entries().map(([name, found]) => {
      const schemas = found.flatMap(([, some]) => [...some]);
      return [name, new Set(new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values())];
    }),
  );
}

/** The model can no longer see the choice in the schema, so it is told in words. */
function describeForms(forms: Fields[]): string {
  const lists = forms.map(({ properties, required }) => {
    const optional = new Set(properties.keys()).difference(new Set(required));
    return `(${[...required, ...optional.values().map((name) => `${name}?`)].join(", ")})`;
  });
  return forms.length > 1 ? `Give the arguments of one of these forms: ${lists.join(" or ")}.` : "";
}
