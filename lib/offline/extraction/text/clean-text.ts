const INVISIBLE = /[\0\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g;

/** The text as a person sees it: one kind of line end, one kind of space, nothing invisible. */
export function cleanText(text: string): string {
  return text
    .replace(INVISIBLE, "")
    .replace(/\r\n?|[\v\f\u2028\u2029]/g, "\n")
    .replace(/\p{Zs}/gu, " ");
}
