import { deflateRawSync, inflateRawSync } from "node:zlib";
import { type Document, fromText } from "./document";

/** All of a document but its text, which is stored beside it, as one compressed string. */
export function packLayout({ text: _, ...layout }: Document): string {
  return deflateRawSync(JSON.stringify({ version: 1, ...layout }), { level: 3 }).toString("base64");
}

/** Where no layout was stored, the text alone gives one. */
export function unpackLayout(text: string, packed: string | null | undefined): Document {
  if (!packed) return fromText(text);
  const { version: _, ...layout } = JSON.parse(inflateRawSync(Buffer.from(packed, "base64")).toString());
  return { text, ...layout };
}
