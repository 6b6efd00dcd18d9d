import { builtInSchemas } from "@/lib/extraction/schemas/built-in-schemas";
import { toPath, valueAt } from "@/lib/json/pointer";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { type Shape, shapeOf } from "@/lib/json/schema/shape";
import { isObject } from "@/lib/json/value";
import type { Reading } from "../reading";
import { fillSchema } from "./fill-schema";

type Asked = { text: string; name: string; schema?: JsonSchema };

/** A built-in schema's reading, less the keys that a copy has dropped, and with those that it adds read by label. */
export function fitToCopy(reading: Reading, { text, name, schema }: Asked): Reading {
  const original = Object.values(builtInSchemas).find((one) => one.name === name)?.asked;
  if (!schema || !original || JSON.stringify(schema) === JSON.stringify(original)) return reading;

  const shape = shapeOf(schema);
  const added = shape.keys.filter((key) => !Object.hasOwn(original.properties ?? {}, key));
  const labelled = fillSchema(text, schema);
  const filled = Object.entries(isObject(labelled.data) ? labelled.data : {}).filter(([key]) => added.includes(key));
  const kept = prune(reading.data, shape);
  const wasDropped = (pointer: string) =>
    valueAt(kept, pointer) === undefined && valueAt(reading.data, pointer) !== undefined;
  return {
    data: isObject(kept) ? { ...kept, ...Object.fromEntries(filled) } : kept,
    doubts: [
      ...reading.doubts.filter(({ pointer }) => !wasDropped(pointer)),
      ...labelled.doubts.filter(({ pointer }) => added.includes(toPath(pointer)[0] ?? "")),
    ],
  };
}

function prune(value: unknown, shape: Shape): unknown {
  if (Array.isArray(value)) return value.map((entry, index) => prune(entry, shape.at(index)));
  if (!isObject(value)) return value;
  const declared = Object.entries(value).filter(([key]) => shape.keys.includes(key));
  return Object.fromEntries(declared.map(([key, child]) => [key, prune(child, shape.at(key))]));
}
