import type { Span } from "@/lib/money/amount";

const name = String.raw`\p{L}[\p{L}\p{M}'’ -]{0,40}(?<! )`;
const fields = new RegExp(
  String.raw`(\b(?:first|given) ?name\W{1,9})(${name})\W{1,9}(?:last|family|sur) ?name\W{1,9}(${name})(?= *(?:[\r\n,;.|]|$))`,
  "giu",
);

/** Names that a form gives in two fields: "First name: Ada", "Last name: Witt". */
export function findSplitNames(text: string): (Span & { name: string })[] {
  return [...text.matchAll(fields)].map(({ 0: whole, 1: label = "", 2: first, 3: last, index }) => ({
    name: `${first} ${last}`,
    start: index + label.length,
    end: index + whole.length,
  }));
}
