import { toPointer } from "../pointer";
import { isObject } from "../value";
import type { SchemaNode } from "./fold-schema";

const holdsData = new Set(["const", "default", "enum", "example", "examples"]);
const holdsNamedSchemas = new Set([
  "$defs",
  "definitions",
  "dependencies",
  "dependentSchemas",
  "patternProperties",
  "properties",
]);

/** Every subschema with its place. A property that happens to be called `$ref` or `enum` is not taken for a keyword. */
export function subschemas(node: unknown, pointer = ""): { node: SchemaNode; pointer: string }[] {
  if (Array.isArray(node)) return node.flatMap((child, index) => subschemas(child, `${pointer}/${index}`));
  if (!isObject(node)) return [];
  const inner = Object.entries(node).flatMap(([keyword, value]) => {
    if (holdsData.has(keyword)) return [];
    if (!holdsNamedSchemas.has(keyword) || !isObject(value)) return subschemas(value, pointer + toPointer([keyword]));
    return Object.entries(value).flatMap(([name, child]) => subschemas(child, pointer + toPointer([keyword, name])));
  });
  return [{ node, pointer }, ...inner];
}
