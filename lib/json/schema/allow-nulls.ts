import { isObject } from "../value";
import type { SchemaNode } from "./fold-schema";
import type { JsonSchema } from "./schema";
import { shapeOf } from "./shape";
import { subschemas } from "./subschemas";

/** A copy of the schema in which every required property may also be null. */
export function allowNulls(schema: JsonSchema): JsonSchema {
  const copy = structuredClone(schema);
  const properties = subschemas(copy).flatMap(({ node: { properties, required }, pointer }) => {
    // Loosening a condition would change which branch it picks.
    const isCondition = /(?<!\/properties)\/(if|not)(\/|$)/.test(pointer);
    if (isCondition || !isObject(properties) || !Array.isArray(required)) return [];
    return Object.entries(properties).flatMap(([key, property]) => (required.includes(key) ? [property] : []));
  });
  const strict = properties.filter(isObject).filter((property) => !shapeOf(copy, property).types.includes("null"));
  for (const property of strict) allowNull(property);
  return copy;
}

/** Edits in place where it can, so that a `$ref` into this subschema still finds its target. */
function allowNull(node: SchemaNode): void {
  // A constant is not read from the text, and tells the branches of a union apart.
  if ("const" in node) return;
  if (node.$ref || node.allOf) {
    const original = { ...node };
    for (const keyword of Object.keys(node)) delete node[keyword];
    node.anyOf = [original, { type: "null" }];
    return;
  }
  if (node.type) node.type = [...new Set([node.type, "null"].flat())];
  if (Array.isArray(node.enum) && !node.enum.includes(null)) node.enum.push(null);
  if (Array.isArray(node.anyOf)) node.anyOf.push({ type: "null" });
  if (Array.isArray(node.oneOf)) node.oneOf.push({ type: "null" });
}
