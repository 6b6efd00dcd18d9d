import type { JsonSchema } from "@/lib/json/schema/schema";
import { isObject } from "@/lib/json/value";
import { fillSchema } from "./fields/fill-schema";
import { fitToCopy } from "./fields/fit-to-copy";
import { parseJsonSource } from "./fields/parse-json-source";
import { readAny } from "./fields/read-any";
import { readOrder } from "./order/read-order";
import { readInvoice } from "./read-invoice";
import { readPerson } from "./read-person";
import { readProduct } from "./read-product";
import type { Reading } from "./reading";
import { cleanText } from "./text/clean-text";

const builtInReaders = new Map<string, (text: string) => Reading>([
  ["order", readOrder],
  ["invoice", readInvoice],
  ["product", readProduct],
  ["person", readPerson],
]);

/** The offline engine's structured output. `name` is a built-in schema's, "any" or "custom". */
export function readOffline({ text, name, schema }: { text: string; name: string; schema?: JsonSchema }): Reading {
  const builtIn = builtInReaders.get(name);
  if (builtIn) return fitToCopy(builtIn(cleanText(text)), { text, name, schema });

  const json = parseJsonSource(text) ?? parseJsonSource(cleanText(text));
  if (schema ? json !== undefined : isObject(json)) return { data: json, doubts: [] };
  return schema ? fillSchema(cleanText(text), schema) : readAny(cleanText(text));
}
