import { Decimal } from "decimal.js";
import { resolveRef, type SchemaNode } from "@/lib/json/schema/fold-schema";
import { type JsonType, type Shape, shapeOf } from "@/lib/json/schema/shape";
import { isObject } from "@/lib/json/value";
import type { Spend, Value } from "./values";

// Which subschemas apply to which values. Conditions such as `if` and `not` are not followed: only a validator could
// say whether they hold, and a rule can state its own condition.

/** The subschemas that a walk can come to from these, whatever the data. A Set is iterated as it grows. */
export function reachableFrom(starts: unknown[], root: unknown): Set<unknown> {
  const reached = new Set(starts);
  for (const node of reached) {
    if (!isObject(node)) continue;
    const named = isObject(node.properties) ? Object.values(node.properties) : [];
    const inner = [named, otherKeys(node), node.prefixItems, node.items, node.additionalItems];
    for (const next of [...always(node, root), ...branches(node), ...inner.flat()]) reached.add(next);
  }
  return reached;
}

type Visit = (node: SchemaNode, value: Value, path: string[]) => void;

/** Calls `visit` for each value with each subschema that applies to it. */
export function walk(data: Value, root: unknown, visit: Visit, spend: Spend): void {
  const shapes = new Map<unknown, Shape>();
  function takes(branch: unknown, value: Value): boolean {
    const shape = shapes.get(branch) ?? shapeOf(root, branch);
    shapes.set(branch, shape);
    spend(value instanceof Map ? 1 + value.size : 1);
    return mayFit(value, shape);
  }

  function descend(value: Value, starts: unknown[], path: string[]): void {
    const applying = new Set(starts);
    for (const node of applying) {
      spend(1);
      if (!isObject(node)) continue;
      visit(node, value, path);
      const taken = branches(node).filter((branch) => takes(branch, value));
      for (const next of [...always(node, root), ...taken]) applying.add(next);
    }

    const nodes = [...applying].filter(isObject);
    if (nodes.length === 0 || !(value instanceof Map || Array.isArray(value))) return;
    for (const [key, child] of value.entries()) {
      spend(nodes.length);
      const under = nodes.map((node) => (typeof key === "string" ? propertyOf(node, key) : itemOf(node, key)));
      descend(child, under, [...path, String(key)]);
    }
  }
  descend(data, [root], []);
}

function always({ $ref, allOf }: SchemaNode, root: unknown): unknown[] {
  return [typeof $ref === "string" ? resolveRef(root, $ref) : [], allOf ?? []].flat();
}

function branches({ anyOf, oneOf }: SchemaNode): unknown[] {
  return [anyOf ?? [], oneOf ?? []].flat();
}

function otherKeys(node: SchemaNode): unknown {
  return node.patternProperties ? undefined : node.additionalProperties;
}

function propertyOf(node: SchemaNode, key: string): unknown {
  return isObject(node.properties) && Object.hasOwn(node.properties, key) ? node.properties[key] : otherKeys(node);
}

function itemOf({ items, prefixItems, additionalItems }: SchemaNode, index: number): unknown {
  if (Array.isArray(items)) return items[index] ?? additionalItems;
  return (Array.isArray(prefixItems) ? prefixItems[index] : undefined) ?? items;
}

/** A union's branches are told apart by type, required keys and constants. In doubt, a branch's rules apply. */
function mayFit(value: Value, shape: Shape): boolean {
  if (!isAllowed(value, shape)) return false;
  if (!(value instanceof Map)) return true;
  return (
    shape.required.every((key) => value.has(key)) && [...value].every(([key, child]) => isAllowed(child, shape.at(key)))
  );
}

function isAllowed(value: Value, { types, onlyChoices, choices }: Shape): boolean {
  return types.includes(typeOf(value)) && !(typeof value === "string" && onlyChoices && !choices.includes(value));
}

function typeOf(value: Value): JsonType {
  if (value === null) return "null";
  if (value instanceof Decimal) return "number";
  return Array.isArray(value) ? "array" : (typeof value as JsonType);
}
