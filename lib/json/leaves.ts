import { toPointer } from "./pointer";

export type Leaf = { pointer: string; value: unknown };

/** Every string, number, boolean and null in a value, in order. */
export function leaves(value: unknown, pointer = ""): Leaf[] {
  if (typeof value !== "object" || value === null) return [{ pointer, value }];
  return Object.entries(value).flatMap(([key, child]) => leaves(child, pointer + toPointer([key])));
}
