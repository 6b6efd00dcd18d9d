import { type Document, fromText } from "@/lib/documents/document";
import { type CarriedDocument, unpackDocument } from "@/lib/documents/stored-layout";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { shapeOf } from "@/lib/json/schema/shape";
import { isObject } from "@/lib/json/value";
import { fillSchema } from "./fields/fill-schema";
import { fitToCopy } from "./fields/fit-to-copy";
import { parseJsonSource } from "./fields/parse-json-source";
import { readAny } from "./fields/read-any";
import { readInvoice } from "./order/read-invoice";
import { readOrder } from "./order/read-order";
import { readPerson } from "./read-person";
import { readProduct } from "./read-product";
import type { Reading } from "./reading";
import { cleanText } from "./text/words";

/** `name` is a built-in schema's, "any" or "custom". Without a `document`, the layout is found in the text. */
type Asked = { text: string; document?: CarriedDocument; name: string; schema?: JsonSchema };

const builtInReaders = new Map<string, (text: string, document?: Document) => Reading>([
  ["order", (text, document) => readOrder(document ?? fromText(text))],
  ["invoice", (text, document) => readInvoice(document ?? fromText(text))],
  ["product", readProduct],
  ["person", readPerson],
]);

/** The offline engine's structured output. */
export function readOffline({ text: written, document, name, schema }: Asked): Reading {
  const text = cleanText(written);
  const builtIn = builtInReaders.get(name);
  if (builtIn) return fitToCopy(builtIn(text, document && unpackDocument(document)), { text, name, schema });

  const json = parseJsonSource(written) ?? parseJsonSource(text);
  if (schema ? json !== undefined : isObject(json)) return { data: json, doubts: [] };
  if (!schema) return readAny(text);
  const labelled = fillSchema(text, schema);
  if (labelled.doubts.length === 0 || !describesPerson(schema)) return labelled;
  const inProse = fitToCopy(readPerson(text), { text, name: "person", schema });
  return isObject(inProse.data) && inProse.data.name && inProse.doubts.length <= labelled.doubts.length
    ? inProse
    : labelled;
}

/** A schema of the user's own that has a person's keys can be read from a sentence, as the built-in one is. */
function describesPerson(schema: JsonSchema): boolean {
  const { keys } = shapeOf(schema);
  return keys.includes("name") && keys.includes("age");
}
