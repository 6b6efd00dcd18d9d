import { valueAt } from "../pointer";
import { isObject } from "../value";

export type SchemaNode = Record<string, unknown>;

type Fold<T> = {
  /** What a subschema says by its own keywords. */
  own(node: SchemaNode): T;
  all(parts: T[]): T;
  any(branches: T[]): T;
  /** Stands for a `$ref` that leads back to itself. */
  loop?: T;
};

/**
 * Asks one question of all the subschemas that apply to the same value, through `$ref`, `allOf`, `anyOf` and `oneOf`.
 * Each is visited once, however the references branch.
 */
export function schemaFolder<T>(root: unknown, fold: Fold<T>): (node: unknown) => T {
  const known = new Map<unknown, T>();
  return function visit(node: unknown): T {
    if (node === false) return fold.any([]);
    if (!isObject(node)) return fold.all([]);
    if (known.has(node)) return known.get(node) as T;
    known.set(node, fold.loop ?? fold.all([]));

    const parts = [fold.own(node)];
    if (typeof node.$ref === "string") parts.push(visit(resolveRef(root, node.$ref)));
    if (Array.isArray(node.allOf)) parts.push(...node.allOf.map(visit));
    for (const branches of [node.anyOf, node.oneOf]) {
      if (Array.isArray(branches)) parts.push(fold.any(branches.map(visit)));
    }
    const answer = fold.all(parts);
    known.set(node, answer);
    return answer;
  };
}

/** Anchors and ids are left to the validator; here they allow anything. */
export function resolveRef(root: unknown, ref: string): unknown {
  if (ref !== "#" && !ref.startsWith("#/")) return true;
  try {
    return valueAt(root, decodeURIComponent(ref.slice(1)));
  } catch {
    return true;
  }
}
