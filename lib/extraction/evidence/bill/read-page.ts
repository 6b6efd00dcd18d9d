import type { CurrencyMention } from "@/lib/text/money/amount";
import { scanMoney } from "@/lib/text/money/scan-money";
import type { Span } from "@/lib/text/spans";
import { byStart, spanAt } from "@/lib/text/spans";
import type { PhraseMatch } from "../create-phrase-finder";
import { type Meanings, readMeanings } from "../currency-meanings";
import { divideText, type Plot } from "../divide-text";
import { FIELD, mask, NAME } from "../mask";
import { type Layout, readLayout } from "../read-layout";
import type { Source } from "../read-source";
import type { Item } from "./bill";
import type { Figure } from "./figure";
import { type Cell, findColumns } from "./find-columns";
import { readFigures } from "./read-figures";

/** The source as seen through a record: its names masked, its figures labelled, and its text shared among the items. */
export type Page = Layout & {
  source: Source;
  figures: Figure[];
  currencies: CurrencyMention[];
  meaningsOf: Meanings;
  /** Every mention of an item's name, in the order of the text, and the plot of each. */
  names: Span[];
  plots: Mention[];
  /** For each item, the plots of its name. Items of one name share the list. */
  plotsOf: Mention[][];
  /** The figures that evidence a value or are otherwise accounted for. None can serve twice. */
  used: Set<Figure>;
};

export type Mention = Plot<PhraseMatch>;

/** "Five pounds of flour" is a weight. It is overwritten with "ounce", a unit of the same length that is no currency. */
const weight = /(?<=[ -])pound(?=s? (?:(?:of|bags?|box|sacks?|packs?)\b|\ue000))/gi;

const isPricedNext = /^ (?:is |are )?\p{Sc}/u;

export function readPage(source: Source, items: Item[], fields: Span[]): Page {
  const matchesOf = items.map(({ name, sku }) => source.find(name ?? sku ?? ""));
  const owners = claimNames(source, items, matchesOf, fields.toSorted(byStart));
  const names = [...owners.keys()].sort(byStart);
  const masked = mask(mask(source.text, [...fields, ...skusIn(source, items)], FIELD), names, NAME).replace(
    weight,
    "ounce",
  );

  const unsplit = readLayout(masked);
  const cells = findColumns(unsplit);
  const layout = { ...unsplit, text: separateCells(unsplit.text, cells) };
  const { amounts, currencies } = scanMoney(layout.text);
  const figures = readFigures(layout, amounts, cells);
  const plots = divideText(layout, names, figures);
  const byOwner = Map.groupBy(plots, ({ name }) => owners.get(name));
  const plotsOf = matchesOf.map((matches) => byOwner.get(matches) ?? []);

  const meaningsOf = readMeanings(currencies);
  return { ...layout, source, figures, currencies, meaningsOf, names, plots, plotsOf, used: new Set() };
}

/** A very short SKU may also be a quantity somewhere, so only its first place is taken for it. */
function skusIn(source: Source, items: Item[]): Span[] {
  return [...new Set(items.map(({ sku }) => source.find(sku ?? "")))].flatMap((matches) => {
    const exact = matches.filter((match) => match.exact);
    return exact.every(({ start, end }) => end - start > 3) ? exact : exact.slice(0, 1);
  });
}

/** Gives each stretch of text to one name at most: exact before reworded, and "Tea Cup" before "Tea". */
function claimNames(source: Source, items: Item[], matchesOf: PhraseMatch[][], fields: Span[]) {
  const owners = new Map<PhraseMatch, PhraseMatch[]>();
  const taken = new Uint8Array(source.text.length);
  const claim = (match: PhraseMatch, owner: PhraseMatch[]) => {
    if (taken.subarray(match.start, match.end).includes(1)) return;
    taken.fill(1, match.start, match.end);
    owners.set(match, owner);
  };

  const length = ({ start, end }: Span) => end - start;
  const candidates = [...new Set(matchesOf)].flatMap((owner) => owner.map((match) => ({ match, owner })));
  candidates.sort((a, b) => length(b.match) - length(a.match) || Number(b.match.exact) - Number(a.match.exact));
  for (const { match, owner } of candidates) {
    // The "Rose" of the customer Rose Chen is no flower.
    const isInField = match.end <= (spanAt(fields, match.start)?.end ?? 0);
    const isOverTwoLines = !match.exact && source.text.slice(match.start, match.end).includes("\n");
    if (!isInField && !isOverTwoLines) claim(match, owner);
  }

  // "Three desk lamps… The lamps are £18 each."
  for (const { start, end } of fields) taken.fill(1, start, end);
  const byNoun = Map.groupBy(items.keys(), (index) => / (\p{L}{3,30})$/u.exec(items[index]?.name ?? "")?.[1]);
  for (const [noun, [index = 0, ...rivals]] of byNoun) {
    const owner = matchesOf[index] ?? [];
    if (!noun || rivals.length > 0 || !owner[0]) continue;
    const priced = source.find(noun).filter(({ end }) => isPricedNext.test(source.text.slice(end, end + 8)));
    for (const { start, end } of [...source.find(`the ${noun}`), ...priced]) {
      if (start > owner[0].start) claim({ start, end, exact: false }, owner);
    }
  }
  return owners;
}

/** Turns a CSV's commas into tabs, so that "2,500" in "Bolt,2,500" is two numbers. */
function separateCells(text: string, cells: Cell[]): string {
  const commas = cells.flatMap(({ end }) => (text[end] === "," ? [{ start: end, end: end + 1 }] : []));
  return mask(text, commas, "\t");
}
