/** "Qty - 2", or a row of a table of fields and values. */
const LOOSE_LABEL =
  /^(?:\| ?)?(item|product|qty|quantity|(?:unit )?price|sku)(?: [–=-] | *\| *(?! )(?=[^|\n]+\|?$))/gim;
const DOT_LEADER = / ?\.{3,} ?/g;
const LETTERING = /^[ \t]{0,9}(?:[a-z]|[ivx]{2,4})\. /gim;
const BRACKETED_NUMBER = /^\((\d{1,4})\) (?=\p{L})/gmu;
/** Only the first letter may be a capital, since "Galaxy Tab 9" is a name. */
const COUNT_LAST =
  /^(\p{L}\p{Ll}[\p{Ll} ]{1,40})(?<! x)(?: [–—-])? (\d{1,3}(?:\.\d)?(?: ?(?:kg|g|lbs?|pcs|dozen)|(?<=[–—-] \d+) \p{Ll}+s)?) *$/u;

/** Rewrites some rarer ways of listing things as common ones, so that the rules need know only those. */
export function plainLists(text: string): string {
  const tidy = text.replace(LOOSE_LABEL, "$1: ").replace(DOT_LEADER, "\t");
  return withCountsSetOff(withBracketedCounts(withLettersAsBullets(tidy)));
}

/** On a single line, "K." is someone's initial. */
function withLettersAsBullets(text: string): string {
  return (text.match(LETTERING)?.length ?? 0) > 1 ? text.replace(LETTERING, "- ") : text;
}

/** "(3) Cable" is a count, unless such numbers run 1, 2, 3. */
function withBracketedCounts(text: string): string {
  const isNumbering = text.matchAll(BRACKETED_NUMBER).every(([, number], index) => Number(number) === index + 1);
  return isNumbering ? text : text.replace(BRACKETED_NUMBER, "$1x ");
}

/** "beef mince 8kg" is a line of a list if the line beside it is like it. */
function withCountsSetOff(text: string): string {
  const lines = text.split("\n");
  const isAlike = (index: number) => COUNT_LAST.test(lines[index] ?? "");
  return lines
    .map((line, index) => (isAlike(index - 1) || isAlike(index + 1) ? line.replace(COUNT_LAST, "- $1: $2") : line))
    .join("\n");
}
