import type { Concept } from "@/lib/text/lexicon/vocabulary";
import { fold } from "@/lib/text/normalise";
import { firstIn, type Span, spanAt, startingIn } from "@/lib/text/spans";
import { above, below, type Cell, cellAt, leftOf } from "../layout";
import type { Source } from "../source";
import { hasWords, meaningOf, means, termAfter, termBefore, textOf, withoutTerms } from "../words";

export type Side = "seller" | "buyer";

/** A label for a party. It is `plain` if it names the side outright, and the name is the first thing under it. */
export type PartyLabel = Span & { side: Side; isPlain: boolean };

/** What may stand beside "seller" or "buyer" in a party's label. "Customer no." and "Customer signature" are none. */
const partOfLabel: Concept[] = [
  "seller",
  "buyer",
  "from",
  "to",
  "name",
  "address",
  "description",
  "invoice",
  "filler",
  "and",
];

/** A block of name and address is no taller than this. */
const blockLines = 8;

/** The label over the block that a place is in. `names` are the places of the record's parties, in order. */
export function partyLabelOf(source: Source, place: Span, names: Span[]): PartyLabel | undefined {
  const home = cellAt(source.layout, place.start);
  if (!home) return undefined;
  // Japanese and Korean put the addressee's honorific after the name.
  const suffix = termAfter(source, place.end);
  if (suffix?.concepts.has("buyer") && /[様殿中하]$/.test(textOf(source, suffix)))
    return { ...suffix, side: "buyer", isPlain: true };

  const lead = { start: Math.max(home.start, place.start - 50), end: place.start };
  const term = termBefore(source, place.start);
  const inCell =
    readLabel(source, lead, names) ?? (term && term.start >= home.start ? readLabel(source, term, names) : undefined);
  if (inCell) return inCell;
  const isField =
    /[:：]\s*$/.test(textOf(source, lead)) || means(meaningOf(source, lead), "name", "contact", "legalForm");
  if (hasWords(source, lead) && !isField && lead.end - lead.start > 8) return undefined;

  let isFirst = true;
  let cell: Cell | undefined = home;
  for (let step = 0; cell && step < blockLines; step++) {
    const key = keyOf(source, cell, names);
    const label = (step > 0 ? readLabel(source, cell, names) : undefined) ?? (key && readLabel(source, key, names));
    if (label) return { ...label, isPlain: label.isPlain && isFirst && (step === 0 || label.start === cell.start) };
    const other = step > 0 ? firstIn(names, cell) : undefined;
    if (other && textOf(source, other) !== textOf(source, place)) return undefined;
    // Fields such as "Tax no.: 123" may come before the name. Any other line may be the block's own name.
    if (step > 0 && !key && !startingIn(source.terms(), cell).some(({ start }) => start === cell?.start))
      isFirst = false;
    const next: Cell | undefined = above(source.layout, key ?? cell);
    if (cell.line.opensBlock && !(next && readLabel(source, next, names))) return undefined;
    cell = next;
  }
  return undefined;
}

/** The first cell of a pair such as "Name:  Acme", given the second. */
export function keyOf(source: Source, value: Cell, names: Span[]): Cell | undefined {
  const cell = leftOf(value);
  const written = cell && textOf(source, cell);
  if (!cell || !written || written.length > 40 || /\d|[:：]\s*\S/.test(written)) return undefined;
  const isField = cell.line.cells.length === 2 && means(meaningOf(source, cell), "name", "address", "number");
  // Two labels side by side head two columns.
  const headsColumn = readLabel(source, value, names) || means(meaningOf(source, value), "shipTo");
  return !headsColumn && (/[:：]$/.test(written) || isField || readLabel(source, cell, names)) ? cell : undefined;
}

/** Words that are a party's label and little else. */
function readLabel(source: Source, span: Span, names: Span[]): PartyLabel | undefined {
  const written = textOf(source, span);
  if (written.length > 60 || /,\s*$/.test(written) || firstIn(names, span)) return undefined;
  const terms = startingIn(source.terms(), span).filter(({ start }) => !spanAt(names, start));
  if (
    terms.some(
      ({ concepts }) => !means(concepts, ...partOfLabel) || means(concepts, "number", "unknown", "reference", "date"),
    )
  )
    return undefined;
  const unknown = withoutTerms(source, span).match(/[\p{L}\p{M}]{2,}|\d+/gu) ?? [];
  if (unknown.length > 0 && /[:：]\s*\S/.test(written)) return undefined;

  const meaning = meaningOf(source, span);
  const [sells, buys, from, to] = (["seller", "buyer", "from", "to"] as const).map((concept) => meaning.has(concept));
  // One unknown word is allowed where punctuation shows that this is a label, and not "Vendor Solutions".
  if (sells !== buys && unknown.length <= Number(/[:：/(]/.test(written))) {
    // The holder of an account may be a person or a factor, so that label is not plain.
    return { ...span, side: sells ? "seller" : "buyer", isPlain: !meaning.has("bank") };
  }
  const isAlone = unknown.length === 0 && terms.length === 1 && span.start === cellAt(source.layout, span.start)?.start;
  return from !== to && isAlone ? { ...span, side: from ? "seller" : "buyer", isPlain: false } : undefined;
}

const webAddress = /(?<![\w.@-])(?:www\.|https?:\/\/|(?=[\w-]{1,40}\.com\b))([\w.-]{1,80})/gi;
/** The mailboxes that a business prints on its own paper. */
const shopMail =
  /\b(?:info|hello|contact|kontakt|office|sales|support|billing|service|shop|post|mail)@([\w.-]{1,80})/gi;

/** How much a name's position says that it is the seller's: the letterhead, the footer, the bank details, the web address. */
export function positionOf(source: Source, name: string, places: Span[], names: Span[]): number {
  const { lines } = source.layout;
  const homes = places.flatMap(({ start }) => cellAt(source.layout, start) ?? []);
  const blocks = homes.flatMap((cell) => blockUnder(source, cell, names));
  const overs = homes.flatMap((cell) => [
    cell,
    (cell.line.opensBlock ? undefined : above(source.layout, cell)) ?? cell,
  ]);
  const says = (cells: Cell[], ...concepts: Concept[]) =>
    cells.some((cell) => means(meaningOf(source, cell), ...concepts));
  const keys = fold(name)
    .split(/[^a-z\d]+/)
    .filter((word) => word.length > 3);
  const isNamedIn = (pattern: RegExp) =>
    source.text.matchAll(pattern).some(([, domain = ""]) => keys.some((key) => fold(domain).includes(key)));
  const heightOf = ({ start }: Span) => {
    const box = cellAt(source.layout, start)?.box;
    return box ? box.page + box.y : start;
  };
  const others = names.filter((one) => !places.includes(one));
  const isFirst = others.length > 0 && Math.min(...places.map(heightOf)) < Math.min(...others.map(heightOf)) - 0.01;
  const isInFooter = homes.some(
    ({ line, box }) => (box ? box.y > 0.85 : false) || line.at >= Math.max(lines.length - 10, 16),
  );

  const signs: [boolean, number][] = [
    [says([...overs, ...blocks], "bank"), 4],
    [blocks.some((cell) => textOf(source, cell).search(webAddress) >= 0) || isNamedIn(webAddress), 2],
    [blocks.some((cell) => textOf(source, cell).search(shopMail) >= 0) || isNamedIn(shopMail), 1],
    [isFirst, 1.5],
    [others.length > 0 && typeSizeOf(source, places) > 1.2 * typeSizeOf(source, others), 1],
    [isInFooter, 1.5],
    // The line over a window envelope's address gives the sender in one line.
    [homes.some((cell) => /(?:[,·•|]| [-–]) .+(?:[,·•|]| [-–]) .*\d{4}/.test(textOf(source, cell).slice(0, 150))), 1.5],
    [says(overs, "signOff"), 1],
    [says(blocks, "taxId"), 1],
    [says([...overs, ...homes.flatMap((cell) => blockUnder(source, cell, names).slice(0, 1))], "salutation"), -1.5],
    [says(overs, "shipTo"), -2],
  ];
  return signs.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0);
}

/** The largest type that a name is printed in. A letterhead's is larger than an address's. */
function typeSizeOf({ layout }: Source, places: Span[]): number {
  const cells = places.map(({ start }) => cellAt(layout, start));
  return Math.max(0, ...cells.map((cell) => (cell?.words?.[0] ?? cell)?.box?.height ?? 0));
}

/** The cells under a name, as far as another party or a table. Without a page to measure on, a blank line ends them. */
function blockUnder(source: Source, cell: Cell, names: Span[]): Cell[] {
  const block: Cell[] = [];
  for (let next = below(source.layout, cell); next && block.length < blockLines; next = below(source.layout, next)) {
    const isApart =
      next.line.opensBlock && !(next.box && cell.box && Math.abs(next.left - cell.left) < 0.01 && cell.left > 0.4);
    if (isApart || next.line.cells.length > 2 || firstIn(names, next) || readLabel(source, next, names)) break;
    block.push(next);
  }
  return block;
}
