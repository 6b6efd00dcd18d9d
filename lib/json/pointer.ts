import { type ExactNumber, isExactNumber } from "./exact-number";
import { isContainer } from "./value";

/** The JSON Pointer (RFC 6901) of a path of keys and indexes. */
export function toPointer(path: readonly PropertyKey[]): string {
  return path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

export function toPath(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** Follows own keys only, so that `/constructor` finds nothing in data that does not have one. */
export function valueAt(root: unknown, pointer: string): unknown {
  return toPath(pointer).reduce((value: unknown, key) => {
    if (!isContainer(value)) return undefined;
    return Object.prototype.propertyIsEnumerable.call(value, key) ? Reflect.get(value, key) : undefined;
  }, root);
}

export type Leaf = { pointer: string; value: unknown };

/** Every string, number, boolean and null in a value, in order. */
export function leaves(value: unknown, pointer = ""): Leaf[] {
  if (!isContainer(value)) return [{ pointer, value }];
  return Object.entries(value).flatMap(([key, child]) => leaves(child, pointer + toPointer([key])));
}

export function exactNumbersIn(value: unknown): { pointer: string; value: ExactNumber }[] {
  return leaves(value).flatMap(({ pointer, value: leaf }) => (isExactNumber(leaf) ? [{ pointer, value: leaf }] : []));
}
