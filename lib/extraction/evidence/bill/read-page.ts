import type { Span } from "@/lib/money/amount";
import type { PhraseMatch } from "../create-phrase-finder";
import { divideText, type Plot } from "../divide-text";
import { FIELD, mask, NAME } from "../mask";
import { type Layout, readLayout } from "../read-layout";
import type { Source } from "../read-source";
import { byStart } from "../spans";
import type { Item } from "./bill";
import type { Figure } from "./figure";
import { type Cell, findColumns } from "./find-columns";
import { readFigures } from "./read-figures";

/** The source as seen through a record: its names masked, its figures labelled, and its text shared among the items. */
export type Page = Layout & {
  source: Source;
  figures: Figure[];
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

export function readPage(source: Source, items: Item[], fields: Span[]): Page {
  const matchesOf = items.map(({ name, sku }) => source.find(name ?? sku ?? ""));
  const owners = claimNames(source, items, matchesOf, fields);
  const names = [...owners.keys()].sort(byStart);
  const masked = mask(mask(source.text, fields, FIELD), names, NAME).replace(weight, "ounce");

  const unsplit = readLayout(masked);
  const cells = findColumns(unsplit);
  const layout = { ...unsplit, text: separateCells(unsplit.text, cells) };
  const figures = readFigures(layout, cells);
  const plots = divideText(layout, names, figures);
  const byOwner = Map.groupBy(plots, ({ name }) => owners.get(name));
  const plotsOf = matchesOf.map((matches) => byOwner.get(matches) ?? []);
  return { ...layout, source, figures, names, plots, plotsOf, used: new Set() };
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
    if (match.exact || !source.text.slice(match.start, match.end).includes("\n")) claim(match, owner);
  }

  // "Three desk lamps… The lamps are £18 each."
  for (const { start, end } of fields) taken.fill(1, start, end);
  const byNoun = Map.groupBy(items.keys(), (index) => / (\p{L}{3,30})$/u.exec(items[index]?.name ?? "")?.[1]);
  for (const [noun, [index = 0, ...rivals]] of byNoun) {
    const owner = matchesOf[index] ?? [];
    if (!noun || rivals.length > 0 || !owner[0]) continue;
    for (const { start, end } of source.find(`the ${noun}`)) {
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
