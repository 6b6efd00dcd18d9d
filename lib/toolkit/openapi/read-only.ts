import { schemaFolder } from "@/lib/json/schema/fold-schema";
import { subschemas } from "@/lib/json/schema/subschemas";
import { isObject } from "@/lib/json/value";
import type { Node } from "./document";

// A property that only the server sets is no part of a request, even if it is required. It may be declared in one
// schema and required in another, so its name is noted where it is dropped, and acted on once the schema is whole.

const dropped = "countersign:readOnly";

/** For a node whose references still point into the document. */
export function dropReadOnly(document: Node, node: Node): void {
  const { properties } = node;
  if (!isObject(properties)) return;
  const isReadOnly = schemaFolder<boolean | null>(document, {
    // A branch that only allows null has no say.
    own: ({ readOnly, type }) => readOnly === true || (type === "null" && null),
    all: (parts) => parts.includes(true) || (parts.includes(null) && null),
    any: (branches) => branches.includes(true) && !branches.includes(false),
  });
  const names = Object.keys(properties).filter((name) => isReadOnly(properties[name]));
  for (const name of names) delete properties[name];
  if (names.length > 0) node[dropped] = names;
}

/** For the bundled schema. No part that describes the same object may still require what was dropped. */
export function stopRequiringReadOnly(root: Node): void {
  const union = <T>(lists: T[][]) => [...new Set(lists.flat())];
  const droppedFrom = schemaFolder<unknown[]>(root, {
    own: (node) => [node[dropped] ?? []].flat(),
    all: union,
    any: () => [],
  });
  const partsOf = schemaFolder<Node[]>(root, { own: (node) => [node], all: union, any: union });

  const nodes = subschemas(root).map(({ node }) => node);
  for (const node of nodes) {
    const names = droppedFrom(node);
    for (const part of names.length > 0 ? partsOf(node) : []) {
      if (Array.isArray(part.required)) part.required = part.required.filter((name) => !names.includes(name));
    }
  }
  for (const node of nodes) delete node[dropped];
}
