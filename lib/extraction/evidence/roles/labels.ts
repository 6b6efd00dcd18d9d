import type { Concept } from "@/lib/text/lexicon/vocabulary";
import { countBefore, type Span, spanAt } from "@/lib/text/spans";
import { above, type Cell, cellAt, leftOf, leftOnPage } from "../layout";
import type { Source } from "../source";
import { hasWords, type Meaning, meaningOf, noMeaning, textOf } from "../words";

/** The words that say what a value is. They stand before it, or above it in its column. */
export type Label = Span & {
  meaning: Meaning;
  /** Nothing but punctuation parts them from the value. */
  isDirect: boolean;
};

/** A label is no longer than this, and in a sentence only its last few words are one. */
const longest = { characters: 80, words: 4 };

/** These say too little by themselves: "No." may be the invoice's or the customer's. */
const vague = new Set<Concept>(["number", "reference", "name", "on"]);

const small = new Set<Concept>(["article", "to", "from", "and", "filler", "legalForm", "notGoods", "on"]);

/** The label of a number or a date. Where its own words are vague or lacking, its neighbours' are added. */
export function labelOf(source: Source, place: Span): Label {
  let cell = cellAt(source.layout, place.start);
  if (!cell) return { ...place, meaning: noMeaning, isDirect: false };
  const lead = leadOf(source, cell, place);
  const hasOwnWords = hasWords(source, lead);
  const rest = source.text.slice(place.end, Math.min(cell.end, place.end + 30));
  const fillsCell = /^[\d ]{0,16}$/.test(rest) || !/^ [\p{L}\d][\p{L}\d-]{3}/u.test(rest);
  const label = {
    ...lead,
    meaning: meaningOf(source, lead),
    isDirect: hasOwnWords ? endsWithTerm(source, lead) : fillsCell,
  };
  if (lead.start > cell.start || (hasOwnWords && label.meaning.size === 0)) return label;

  for (let step = 0; step < 2 && label.meaning.isSubsetOf(vague); step++) {
    const next: Cell | undefined = [leftOf(cell), ...nearestFirst(source, cell)].find(
      (one) => one && isLabel(source, one),
    );
    if (!next) break;
    // With no page to measure on, the last label of one block may only seem to stand over the first value of the next.
    if (!cell.box && cell.line.opensBlock && next.line !== cell.line && label.meaning.size === 0)
      label.isDirect = false;
    cell = next;
    if (label.meaning.size === 0) label.isDirect &&= endsWithTerm(source, cell) || textOf(source, cell).endsWith(":");
    label.meaning = label.meaning.union(meaningOf(source, cell));
    if (step === 0) label.start = cell.start;
  }
  return label;
}

/** The cell above, if it is the line before in the same block, and otherwise first the one to the left on the page. */
function nearestFirst(source: Source, cell: Cell): (Cell | undefined)[] {
  const [over, beside] = [above(source.layout, cell), leftOnPage(source.layout, cell)];
  const isUnder =
    over?.box &&
    cell.box &&
    cell.box.y - over.box.y < 2.5 * cell.box.height &&
    over.line.at === cell.line.at - 1 &&
    !cell.line.opensBlock;
  return isUnder ? [over, beside] : [beside, over];
}

/** The words before a value in its cell, back to the value or clause before it. */
function leadOf(source: Source, cell: Cell, place: Span): Span {
  const date = source.dates()[countBefore(source.dates(), place.start) - 1];
  const floor = Math.min(place.start, Math.max(cell.start, date?.end ?? 0, place.start - longest.characters));
  const start = Math.min(place.start, Math.max(floor, spanAt(source.sentences(), place.start)?.start ?? 0));
  const words = source.text.slice(start, place.start).replace(/\([^()]*\)/g, (aside) => " ".repeat(aside.length));
  const nearest = { start: start + (/^.*(?:\d\S*|[,;]) /s.exec(words)?.[0].length ?? 0), end: place.start };

  // "Order 17 of 3 May" is one label, where "Order 17 Date: 3 May" has two.
  if (spanAt(source.dates(), place.start)?.start !== place.start) return lastWords(source, nearest, longest.words);
  if (!textOf(source, nearest).includes(":")) return lastWords(source, { start, end: place.start }, 2 * longest.words);
  return meaningOf(source, nearest).size > 0 ? nearest : { start: floor, end: place.start };
}

function lastWords(source: Source, span: Span, count: number): Span {
  const starts = Array.from(textOf(source, span).matchAll(/\S*\p{L}\S*/gu), ({ index }) => index);
  return { start: span.start + (starts.length > count ? (starts.at(-count) ?? 0) : 0), end: span.end };
}

function endsWithTerm(source: Source, { start, end }: Span): boolean {
  const aside = source.text.slice(start, end).search(/ \([^()]*\)\W*$/);
  const term = source.terms()[countBefore(source.terms(), aside < 0 ? end : start + aside) - 1];
  if (!term || term.start < start || term.concepts.has("unknown") || term.concepts.isSubsetOf(small)) return false;
  return /^(?:[\s.:：#°"'*=-]|\([^()]*\)|is )*$/.test(source.text.slice(term.end, end));
}

/** Known words, and no value of its own. */
function isLabel(source: Source, cell: Cell): boolean {
  // "BT-1 Invoice number" has a code of its own in front.
  const words = textOf(source, cell).replace(/\([^()]*\)|^[A-Z]{0,3}-?\d{1,3}\.? (?=\p{Lu})/gu, "");
  return words.length <= longest.characters && !/\d|@/.test(words) && !meaningOf(source, cell).isSubsetOf(small);
}
