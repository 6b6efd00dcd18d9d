import { minorUnits } from "@/lib/text/currencies/iso-currencies";
import type { CurrencyMention } from "@/lib/text/money/amount";
import { byStart, type Span, spanAt } from "@/lib/text/spans";
import { cellAt, isTabular } from "../layout";
import { reworded } from "../locate";
import { type Located, quoted } from "../located";
import { scanNumbers } from "../numbers";
import type { Source } from "../source";
import { findWrapped } from "../wrapped";
import { type Bill, comesTo, type Item } from "./bill";
import { type Figure, readFigures } from "./figures";
import { labelFigures, markSmallPrint } from "./labels";

/** One place where the text names an item. Items of one name share their `key`. */
export type Mention = Located & { key: string };

/** The source as seen through a record: where its names stand, and the figures that are left around them. */
export type Page = {
  source: Source;
  bill: Bill;
  /** In the order of the text, as are the next three. */
  mentions: Mention[];
  /** The mentions, and the places of the record's other strings. */
  values: Span[];
  figures: Figure[];
  currencies: CurrencyMention[];
  /** The currency's decimals. */
  places: number;
  /** The record's items make its total, or a subtotal of the text. That settles what the words leave open. */
  isBalanced: boolean;
  isCreditNote: boolean;
};

export function keyOf({ name, sku }: Item): string {
  return (name ?? sku ?? "").toLowerCase();
}

/** `fields` are the places of the record's other values, whose digits are no quantities or prices. */
export function readPage(source: Source, bill: Bill, fields: Span[]): Page {
  const { mentions, pieces } = findMentions(source, bill.items, apart(fields));
  const values = apart([...fields, ...mentions, ...pieces, ...skusIn(source, bill.items)]);
  const { amounts, currencies } = scanNumbers(source, values);
  const figures = readFigures(source, amounts, values);
  labelFigures(source, figures, values);
  const isTabled = mentions.some(({ start }) => (cellAt(source.layout, start)?.line.cells.length ?? 0) > 2);
  if (isTabled) markSmallPrint(source, figures);

  const places = minorUnits(bill.currency ?? "");
  const subtotals = figures.filter(({ role }) => role === "subtotal").slice(-5);
  const isBalanced =
    (bill.total !== null && comesTo(bill, bill.adjustments, bill.total, places)) ||
    subtotals.some(({ value }) => comesTo(bill, [], value, places));
  const isCreditNote = source.terms().some(({ concepts }) => concepts.has("creditNote"));
  return { source, bill, mentions, values, figures, currencies, places, isBalanced, isCreditNote };
}

/** In order, with those that overlap joined. */
function apart(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const { start, end } of spans.toSorted(byStart)) {
    const last = joined.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** A SKU of a few digits may also be a quantity, so it is not hidden. */
function skusIn(source: Source, items: Item[]): Span[] {
  const skus = new Set(items.flatMap(({ sku }) => (sku && !/^\d{1,3}$/.test(sku) ? [sku] : [])));
  return [...skus].flatMap((sku) => source.find(sku).filter(({ exact }) => exact));
}

/** Gives each piece of text to one name at most: "Tea Cup" before "Tea", and exact before reworded. */
function findMentions(source: Source, items: Item[], fields: Span[]): { mentions: Mention[]; pieces: Span[] } {
  const namesakes = Map.groupBy(items, keyOf);
  const pieces: Span[] = [];
  const candidates = [...namesakes].flatMap(([key, { length }]): Mention[] => {
    const runs = source.find(key).map((match) => (match.exact ? quoted(match) : reworded(source.text, match)));
    const wrapped = runs.length < length ? findWrapped(source, key, length) : [];
    for (const one of wrapped) pieces.push(...one.pieces);
    return [...runs, ...wrapped.map(({ place }) => place)].map((place) => ({ ...place, key }));
  });

  const inPieces = new Set(pieces.map(({ start }) => start));
  const taken = new Uint8Array(source.text.length);
  const mentions: Mention[] = [];
  function claim(mention: Mention): void {
    // The "Rose" of the customer Rose Chen is no flower.
    const field = spanAt(fields, mention.start);
    if (field && mention.end <= field.end && mention.end - mention.start < field.end - field.start) return;
    if (taken.subarray(mention.start, mention.end).includes(1)) return;
    taken.fill(1, mention.start, mention.end);
    mentions.push(mention);
  }
  const exactness = ({ kind }: Mention) => Number(kind === "quoted");
  const lengthOf = (mention: Mention) =>
    inPieces.has(mention.start) ? mention.key.length : mention.end - mention.start;
  for (const mention of candidates.sort((a, b) => lengthOf(b) - lengthOf(a) || exactness(b) - exactness(a)))
    claim(mention);
  for (const mention of shortMentions(source, mentions.sort(byStart))) claim(mention);
  return { mentions: mentions.sort(byStart), pieces };
}

/** Prose calls a thing by its last word once it has been named: "Three desk lamps. The lamps are £18 each." */
function shortMentions(source: Source, mentions: Mention[]): Mention[] {
  const firsts = [...Map.groupBy(mentions, ({ key }) => key).values()].flatMap((own) => own.slice(0, 1));
  const byNoun = Map.groupBy(firsts, ({ key }) => / (\p{L}{3,30})$/u.exec(key)?.[1]);
  return [...byNoun].flatMap(([noun, [first, rival]]) => {
    const line = first && cellAt(source.layout, first.start)?.line;
    if (!noun || !line || rival || isTabular(line)) return [];
    const priced = source
      .find(noun)
      .filter(({ end }) => /^ (?:is |are )?\p{Sc}/u.test(source.text.slice(end, end + 8)));
    const later = [...source.find(`the ${noun}`), ...priced].filter(({ start }) => start > first.start);
    return later.map((match) => ({ ...reworded(source.text, match), key: first.key }));
  });
}
