import { deflateRawSync, inflateRawSync } from "node:zlib";
import { type Document, fromText, type Line } from "./document";

/**
 * A document as it is carried between workers and the store. A long one has too many lines and cells for the event
 * loop to copy, so they may be one compressed string, or null if the text alone gives them. A `Document` fits as it is.
 */
export type CarriedDocument = Omit<Document, "lines"> & { lines: Line[] | string | null };

export function packDocument(document: CarriedDocument): CarriedDocument {
  if (!Array.isArray(document.lines)) return document;
  return { ...document, lines: deflateRawSync(JSON.stringify(document.lines), { level: 3 }).toString("base64") };
}

export function unpackDocument({ lines, ...rest }: CarriedDocument): Document {
  if (typeof lines !== "string") return { ...rest, lines: lines ?? fromText(rest.text).lines };
  return { ...rest, lines: JSON.parse(inflateRawSync(Buffer.from(lines, "base64")).toString()) };
}

/** All of a document but its text, which is stored beside it, as one string. */
export function toStoredLayout(document: CarriedDocument): string {
  const { text: _, ...layout } = packDocument(document);
  return JSON.stringify({ version: 1, ...layout });
}

/** Where no layout was stored, the text alone gives one. */
export function withStoredLayout(text: string, stored: string | null | undefined): CarriedDocument {
  if (!stored) return { text, pages: [], lines: null, notes: [], unread: [] };
  const { version: _, ...layout } = JSON.parse(stored);
  return { text, ...layout };
}
