import { toPath } from "./pointer";

/** Follows own keys only, so that `/constructor` finds nothing in data that does not have one. */
export function valueAt(root: unknown, pointer: string): unknown {
  return toPath(pointer).reduce((value: unknown, key) => {
    if (typeof value !== "object" || value === null) return undefined;
    return Object.prototype.propertyIsEnumerable.call(value, key) ? Reflect.get(value, key) : undefined;
  }, root);
}
