import type { Span } from "@/lib/text/spans";

// Context is read through a window, so that the work for each number or mark is bounded.
const WINDOW = 40;

export function textBefore(text: string, { start }: Span): string {
  return text.slice(Math.max(0, start - WINDOW), start);
}

export function textAfter(text: string, { end }: Span): string {
  return text.slice(end, end + WINDOW);
}

/**
 * A test of what stands just before or after an offset. It is anchored there, so it costs next to nothing,
 * where a pattern that ends in `$` would be tried from every position.
 */
export function precededBy(pattern: RegExp): (text: string, offset: number) => boolean {
  return followedBy(new RegExp(`(?<=${pattern.source})`, pattern.flags));
}

export function followedBy(pattern: RegExp): (text: string, offset: number) => boolean {
  const sticky = new RegExp(pattern.source, `${pattern.flags}y`);
  return (text, offset) => {
    sticky.lastIndex = offset;
    return sticky.test(text);
  };
}

/** A word or sign that announces a price: "Total: ", "pay ", "@ ". */
export const followsPriceWord = precededBy(
  /\b(?:(?:sub)?total|price|amount|sum|costs?|due|balance|pay|paid|currency|convert|for|at|of)\b[^\p{L}\p{N}\n]{0,20}|[@=] /iu,
);

const GRAMMAR_WORDS = `a an the and or but so if then to in into as at for from on per with by each apiece is are was were be
  will would can could should do does did get gets got buy buys make makes give gives cost costs come comes equal equals
  worth i we you it that this what whats how please now today yesterday left back total only there here vs v versus
  against note notes bill bills cash exchange rate rates currency convert converter calculator converted conversion equivalent value plus including
  ten fifteen twenty thirty forty fifty sixty seventy eighty ninety`;

/** The phrase stops here. In "50 won in dollars" it does; in "2 real leather bags" a noun is still to come. */
export const endsPhrase = followedBy(
  new RegExp(`[ \\u00a0]{0,3}(?:$|[^\\p{L} \\u00a0-]|-\\s|(?:${GRAMMAR_WORDS.split(/\s+/).join("|")})\\b)| {2}`, "iu"),
);
