import type { Decimal } from "decimal.js";
import { firstIn, holds, quote, type Span, startingIn } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { unconfirmed } from "../check-values";
import { bandOf, cellAt, columnOf, isTabular, type Line } from "../layout";
import { derived, type Located, quoted } from "../located";
import { mayBeCredit } from "../numbers";
import type { Source } from "../source";
import { divideText, type Stretch } from "../stretches";
import { means, termBefore, textOf } from "../words";
import { Exact, type Item, productOf } from "./bill";
import { Cue, cueOf } from "./cues";
import { evidenceOf, type Figure, hasSize } from "./figures";
import { hasArticle, multiplies } from "./objections";
import { keyOf, type Mention, type Page } from "./page";
import { amountIn, faultsIn, type Offer, type Row, readRow } from "./row";

/** An item's row, and the mention that it was found at. */
export type PlacedRow = Row & { stretch: Stretch<Mention> };

/** One assignment of rows to items. An item that the text does not name has no row. */
export type Assignment = { rows: (PlacedRow | undefined)[]; stretches: Stretch<Mention>[]; claimed: Set<Figure> };

/** These bound the work for each item, which keeps the time linear. */
const limits = { figures: 40, comparisons: 3000 };

/** Where an item's figures are looked for: from some lines over its name to the next's, in the text or across the page. */
type Arrangement = { linesAbove: number; isAcrossPage?: true };

const usual: Arrangement = { linesAbove: 0 };
const unusual: Arrangement[] = [
  { linesAbove: 1 },
  { linesAbove: 2 },
  // A reader may have taken a table's columns for blocks that stand side by side.
  { linesAbove: 0, isAcrossPage: true },
  { linesAbove: 1, isAcrossPage: true },
];

/** Gives each item its own row. All rows have one arrangement, so no item can take its neighbour's figures. */
export function assignRows(page: Page): Assignment {
  const cost = ({ rows }: Assignment) => rows.reduce((sum, row) => sum + (row ? faultsIn(row) : 0), 0);
  let best = assign(page, usual);
  for (const arrangement of unusual) {
    if (cost(best) === 0 || (arrangement.isAcrossPage && page.source.layout.printed.length === 0)) break;
    const other = assign(page, arrangement);
    if (cost(other) < cost(best) / 2) best = other;
  }
  objectToStrayColumns(best, page);
  return best;
}

/** What each item comes to: as printed where that was found, since a unit price may have been rounded. */
export function lineTotals({ bill, places }: Page, { rows }: Assignment): Decimal[] {
  return bill.items.map((item, index) => {
    const figure = rows[index]?.amount?.figure;
    const printed = figure && amountIn(figure, item, places);
    return printed ? Exact.mul(printed, productOf(item).isNeg() ? -1 : 1) : productOf(item);
  });
}

function assign(page: Page, arrangement: Arrangement): Assignment {
  const { items } = page.bill;
  const stretches = divideText(page.source, page.mentions, page.figures, arrangement.linesAbove);
  const find = arrangement.isAcrossPage ? offersAcross : offersIn;
  const offers = new Map(
    stretches.map((stretch, at) => [stretch, find(page, stretch, stretches[at + 1], arrangement)]),
  );
  const shared = sharePrices(page, offers);
  const byName = Map.groupBy(stretches, ({ name }) => name.key);
  const claimed = new Set<Figure>();
  const rows: Assignment["rows"] = items.map(() => undefined);

  function rowAt(item: Item, places: Stretch<Mention>[]): PlacedRow | undefined {
    const free = places
      .flatMap((place) => offers.get(place) ?? [])
      .filter(({ figure }) => !claimed.has(figure) || shared.has(figure));
    const row = readRow(item, free, page);
    const stretch = (row.price ?? row.amount ?? row.qty)?.stretch ?? places[0];
    return stretch && { ...row, stretch };
  }

  for (const [key, namesakes] of Map.groupBy(items.entries(), ([, item]) => keyOf(item))) {
    const places = byName.get(key) ?? [];
    // Namesakes need a mention each, and one that says more than the name.
    const telling = places.filter((place) => offers.get(place)?.some(({ cue }) => cue !== Cue.none));
    const vacant = telling.length > 0 ? telling : places.slice(0, 1);
    for (const [index, item] of namesakes) {
      let row: PlacedRow | undefined;
      for (const place of vacant.slice(
        0,
        Math.min(limits.figures + namesakes.length, 2 + limits.comparisons / items.length),
      )) {
        const other = rowAt(item, [place]);
        if (!row || (other && faultsIn(other) < faultsIn(row))) row = other;
        if (row && faultsIn(row) === 0) break;
      }
      // An item with a name of its own may draw on every mention: "8 chairs, please. The chairs are $140 each."
      if (namesakes.length === 1 && places.length > 1 && !(row && multiplies(row)))
        row = rowAt(item, places.slice(0, limits.figures));
      if (row?.faults.price && items.length === 1) row = pricedByTheSum(item, row, page);
      if (!row) continue;
      if (vacant.includes(row.stretch)) vacant.splice(vacant.indexOf(row.stretch), 1);
      for (const offer of [row.qty, row.price, row.amount, row.list]) if (offer) claimed.add(offer.figure);
      rows[index] = row;
    }
  }
  return { rows, stretches, claimed };
}

/** The figures of a stretch, up to where the text turns to its sums or to another row. */
function offersIn(page: Page, stretch: Stretch<Mention>, next: Stretch | undefined): Offer[] {
  const { source, figures } = page;
  const offers: Offer[] = [];
  let pricedLine: Line | undefined;
  for (const figure of startingIn(figures, stretch).slice(0, limits.figures)) {
    const { role, cell, start } = figure;
    const isNear = holds(stretch.near, start);
    const isBelow = !isNear && start >= stretch.near.end;
    const isSum = !isNear && (role === "total" || role === "subtotal");
    // A sum before the next item may be this one's line total.
    if (isBelow && (isSum ? next?.start !== stretch.end : pricedLine && opensRow(source, figure, pricedLine))) break;
    const cue = cueOf(source, figure, stretch);
    if (!isSum || isBelow) offers.push({ figure, stretch, cue });
    if (isSum && isBelow) break;
    if (isNear && cue === Cue.money && figure.sort === "money" && isTabular(cell.line)) pricedLine = cell.line;
  }
  return offers;
}

function offersAcross(
  { source, figures }: Page,
  stretch: Stretch<Mention>,
  next: Stretch | undefined,
  { linesAbove }: Arrangement,
): Offer[] {
  const [cell, following] = [stretch, next].map((one) => one && cellAt(source.layout, one.name.start));
  const band = cell ? bandOf(source.layout, cell, following, linesAbove) : [];
  const own = band.flatMap((one) => startingIn(figures, one)).slice(0, limits.figures);
  return own.map((figure) => ({ figure, stretch, cue: cueOf(source, figure, stretch) }));
}

/** The figure's line has a name of its own, and about as many cells as the row above. */
function opensRow(source: Source, { cell: { line }, role, label }: Figure, row: Line): boolean {
  const isNamed = line.cells[0] && /^\p{L}{3}[^:]*$/u.test(textOf(source, line.cells[0]));
  const isAsWide = line.cells.length >= Math.min(row.cells.length, 3);
  return Boolean(isNamed) && isAsWide && !role && !means(label, "quantity", "price");
}

/** "Two teas and a coffee, all at $3 each": the price goes to each unpriced item before it as well. */
function sharePrices({ source }: Page, offers: Map<Stretch<Mention>, Offer[]>): Set<Figure> {
  const shared = new Set<Figure>();
  let price: Offer | undefined;
  for (const own of [...offers.values()].reverse()) {
    const priced = own.find(({ figure }) => figure.sort === "money" && !figure.role);
    const isForEvery =
      priced &&
      means(priced.figure.label, "every") &&
      !means(termBefore(source, priced.figure.start)?.concepts, "forAll");
    if (priced) price = isForEvery ? priced : undefined;
    else if (price) own.push(price);
    if (price) shared.add(price.figure);
  }
  return shared;
}

/** The only item of a bill costs what the bill does, wherever that is written. */
function pricedByTheSum(item: Item, row: PlacedRow, page: Page): PlacedRow {
  const isPriced = row.offers.some(
    ({ figure, stretch }) => figure.sort === "money" && !figure.role && holds(stretch.near, figure.start),
  );
  if (item.price === null || isPriced || !page.isBalanced) return row;
  const figure = page.figures.find((one) => {
    return (
      one.sort === "money" &&
      (!one.role || one.role === "subtotal" || one.role === "total") &&
      amountIn(one, item, page.places)
    );
  });
  if (!figure) return row;
  const amount = { figure, cue: Cue.money, stretch: row.stretch };
  return { ...row, price: undefined, amount, faults: { qty: row.faults.qty } };
}

/** Quantities share a column, and so do prices. That tells them apart in a table whose headings we cannot read. */
function objectToStrayColumns({ rows }: Assignment, { source }: Page): void {
  const tabled = rows.flatMap((row) => {
    const [qty, price] = [row?.qty?.figure, row?.price?.figure];
    if (
      !row ||
      !qty ||
      !price ||
      qty.cell === price.cell ||
      qty.cell.line !== price.cell.line ||
      qty.value.eq(price.value)
    )
      return [];
    const table = [qty, price]
      .map(({ cell }) => columnOf(cell))
      .sort()
      .join();
    return [{ row, qty, price, table, isCountFirst: qty.start < price.start }];
  });
  for (const table of Map.groupBy(tabled, ({ table }) => table).values()) {
    const [usual = [], stray = []] = [...Map.groupBy(table, ({ isCountFirst }) => isCountFirst).values()].sort(
      (a, b) => b.length - a.length,
    );
    for (const { row, qty, price } of usual.length > 0 ? stray : []) {
      if ((row.qty?.cue ?? 0) > (row.price?.cue ?? 0)) continue;
      row.faults.qty ??= `${quote(source.text, qty)} stands in the column of the other items' prices, and ${quote(source.text, price)} in that of their quantities.`;
    }
  }
}

export function reportItems({ evidence, problems }: Findings, page: Page, { rows }: Assignment): void {
  for (const [index, item] of page.bill.items.entries()) {
    const row = rows[index];
    const verdicts = row ? judge(item, row, page) : { name: unnamed(item, page) };
    for (const field of ["sku", "name", "qty", "price"] as const) {
      const pointer = `/items/${index}/${field}`;
      const verdict = verdicts[field];
      if (item[field] !== null) evidence[pointer] = typeof verdict === "object" ? verdict : { kind: "missing" };
      if (typeof verdict === "string") problems.push({ pointer, check: "evidence", message: verdict });
    }
  }
}

/** For each field its evidence, or what is wrong with it. */
type Verdicts = Partial<Record<keyof Item, Located | string>>;

function unnamed({ name, sku }: Item, { source }: Page): string {
  const words = name ?? sku ?? "";
  if (!words.trim()) return "This item has no name.";
  return `The item ${quote(words)} ${source.find(words).length > 0 ? "has no line of its own in" : "is not in"} the text.`;
}

function judge(item: Item, row: PlacedRow, page: Page): Verdicts {
  const { key: _, ...name } = row.stretch.name;
  return {
    name,
    sku: item.name === null ? name : judgeSku(item, row, page),
    qty: row.faults.qty ?? judgeQuantity(item, row, page),
    price: row.faults.price ?? judgePrice(item, row, page),
  };
}

function judgeSku({ sku }: Item, { stretch, offers }: PlacedRow, page: Page): Verdicts["sku"] {
  if (sku === null) return undefined;
  const matches = page.source.find(sku);
  const match = [stretch, ...offers.map((offer) => offer.stretch), ...aroundName(page.source, stretch)]
    .map((place) => firstIn(matches, place))
    .find((found) => found?.exact);
  return match
    ? quoted(match)
    : `The SKU ${quote(sku)} ${matches[0]?.exact ? "does not stand with this item" : "is not in the text"}.`;
}

/** A code often stands just over its item's name, or level with it in another column. */
function aroundName({ layout }: Source, { name }: Stretch): Span[] {
  const cell = cellAt(layout, name.start);
  if (!cell || cell.line.cells.length > 2) return [];
  const over = layout.lines.slice(Math.max(0, cell.line.at - 2), cell.line.at).filter(({ cells }) => cells.length <= 2);
  return [...over, ...bandOf(layout, cell, undefined, 1).slice(0, 12)];
}

function judgeQuantity({ qty }: Item, row: PlacedRow, page: Page): Verdicts["qty"] {
  if (!row.qty)
    return derived(
      row.stretch.name,
      hasArticle(page.source, row.stretch) ? '1 from "a".' : "1, as no quantity is stated.",
    );
  const { figure, cue } = row.qty;
  if (qty !== null && qty < 0 && !isNegative(figure, page) && !page.isBalanced)
    return `The text gives ${-qty}, without a minus.`;
  const place = evidenceOf(figure, page.source.text);
  return cue > Cue.none || multiplies(row) || page.isBalanced
    ? place
    : unconfirmed(place, "Nothing marks it as the quantity, and no sum confirms it.");
}

function judgePrice({ price, qty }: Item, row: PlacedRow, page: Page): Verdicts["price"] {
  const { text } = page.source;
  if (row.list) return derived(row.list.figure, `${quote(text, row.list.figure)}, less the line's discount.`);
  const figure = (row.price ?? row.amount)?.figure;
  if (price === null || !figure) return undefined;
  const isSigned = [row.price, row.amount, row.qty].some((offer) => offer && isNegative(offer.figure, page));
  if (price < 0 && !isSigned && !page.isBalanced) return `The text gives ${-price}, without a minus.`;
  if (row.price || hasSize(figure, price)) return evidenceOf(figure, text);
  return derived(figure, `The line total ${quote(text, figure)} divided by the quantity ${qty ?? 1}.`);
}

export function isNegative(figure: Figure, { source }: Page): boolean {
  return figure.value.isNeg() || mayBeCredit(source.text, figure);
}
