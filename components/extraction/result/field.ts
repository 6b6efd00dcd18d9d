import { toPath, toPointer } from "@/lib/json/pointer";
import type { Shape } from "@/lib/json/schema/shape";
import { isObject } from "@/lib/json/value";

/** A place in a record. Its value is undefined where an optional key is absent. */
export type Field = { pointer: string; value: unknown; shape: Shape };

/** What an object or list holds, and then what its schema says that it could hold. */
export function childrenOf({ pointer, value, shape }: Field): (Field & { key: string | number })[] {
  const child = (key: string | number, held: unknown) => ({
    key,
    pointer: pointer + toPointer([key]),
    value: held,
    shape: shape.at(key),
  });
  if (Array.isArray(value)) return value.map((item, index) => child(index, item));
  if (!isObject(value)) return [];
  const absent = shape.keys.filter((key) => !Object.hasOwn(value, key));
  return [
    ...Object.entries(value).map(([key, held]) => child(key, held)),
    ...absent.map((key) => child(key, undefined)),
  ];
}

/** Whether the schema allows this type and, null aside, no other. */
export function isOnly(shape: Shape, type: Shape["types"][number]): boolean {
  return shape.types.filter((allowed) => allowed !== "null").join() === type;
}

/** The values under a field, through objects but not into lists. */
export function flatten(field: Field): Field[] {
  return isObject(field.value) ? childrenOf(field).flatMap(flatten) : [field];
}

export function isList({ value, shape }: Field): boolean {
  return Array.isArray(value) || isOnly(shape, "array");
}

/** A pointer as a person reads it: `items[0].price`. */
export function labelOf(pointer: string): string {
  const steps = toPath(pointer).map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`));
  return steps.join("").replace(/^\./, "") || "value";
}
