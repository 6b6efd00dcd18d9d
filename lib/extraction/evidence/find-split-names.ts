import type { Span } from "@/lib/text/spans";

const word = String.raw`\p{L}[\p{L}\p{M}'’-]{0,30}`;
const name = String.raw`${word}(?: ${word}){0,2}(?= *(?:[\r\n,;.|]|$))`;
const label = (words: string) => String.raw`\b(?:${words}) ?name ?[:|\t][ \t]{0,20}`;
const fields = new RegExp(`(${label("first|given")})(${name})\\W{1,9}${label("last|family|sur")}(${name})`, "giu");

/** Names that a form gives in two fields: "First name: Ada", "Last name: Witt". */
export function findSplitNames(text: string): (Span & { name: string })[] {
  return [...text.matchAll(fields)].map(({ 0: whole, 1: opening = "", 2: first, 3: last, index }) => ({
    name: `${first} ${last}`,
    start: index + opening.length,
    end: index + whole.length,
  }));
}
