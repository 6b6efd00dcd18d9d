// A tool may offer a choice of 64-bit ids. Ajv compares doubles, to which neighbouring ids are all the same, so such
// an `enum` or `const` is moved under a keyword of our own, which looks at the value as it was given.

import { isDeepStrictEqual } from "node:util";
import type { FuncKeywordDefinition } from "ajv";
import { mapExactNumbers } from "../exact-number";
import { exactNumbersIn, valueAt } from "../pointer";
import { listValues } from "./ajv-issues";
import type { SchemaNode } from "./fold-schema";
import { subschemas } from "./subschemas";

const keyword = "countersign:choices";

/**
 * A copy whose long numbers are rounded, except those that a call may be made with. Nearly every 64-bit argument has a
 * long `maximum`, and an older browser could not read a schema that kept it.
 */
export function withOnlyChoicesExact(schema: SchemaNode): SchemaNode {
  const rounded = mapExactNumbers(schema, Number) as SchemaNode;
  if (rounded === schema) return schema;
  for (const { node, pointer } of subschemas(schema)) {
    const copy = valueAt(rounded, pointer) as SchemaNode;
    for (const key of ["enum", "const", "default"]) if (key in node) copy[key] = node[key];
  }
  return rounded;
}

export function moveExactChoices(node: SchemaNode): void {
  delete node[keyword];
  if (exactNumbersIn([node.enum, node.const]).length === 0) return;
  node[keyword] = "const" in node ? [node.const] : node.enum;
  delete node.enum;
  delete node.const;
}

/** Needs Ajv's `passContext`, and the validator to be called with `{ given }` as `this`. */
export const exactChoicesKeyword: FuncKeywordDefinition = {
  keyword,
  errors: false,
  error: { message: ({ schema }) => `must be one of ${listValues(schema)}` },
  validate(this: { given: unknown }, choices: unknown[], data: unknown, _: unknown, place?: { instancePath: string }) {
    // Under `propertyNames` the data is a key, which has no place of its own.
    const value = typeof data === "string" ? data : valueAt(this.given, place?.instancePath ?? "");
    return choices.some((choice) => isDeepStrictEqual(choice, value));
  },
};
