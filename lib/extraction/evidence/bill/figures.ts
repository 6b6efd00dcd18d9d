import { Decimal } from "decimal.js";
import { hasYear } from "@/lib/text/dates";
import { conceptsOf } from "@/lib/text/lexicon/find-terms";
import type { Amount } from "@/lib/text/money/amount";
import { byStart, countBefore, firstIn, type Span, spanAt, startingIn } from "@/lib/text/spans";
import { type Cell, cellAt, columnOf, inColumn, isTabular, type Line, leftOf } from "../layout";
import { derived, type Located } from "../located";
import { evidenceOfAmount, findFree, freeRule, isPercent } from "../numbers";
import type { Source } from "../source";
import { hasWords, type Meaning, meaningOf, means, noMeaning, termAfter, termBefore, textOf } from "../words";

/** What a label says that an amount is. An item's price has no role, nor has an amount in words that we do not know. */
export type Role = "total" | "subtotal" | "charge" | "included" | "payment" | "aside";

const adjustmentKinds = ["shipping", "tax", "discount", "fee", "rounding"] as const;

/** A number, with what the words around it say of it. */
export type Figure = Amount & {
  cell: Cell;
  /** `money` has a currency, cents or a label for money. A `plain` number may still be a price. */
  sort: "money" | "percent" | "free" | "plain";
  /** The terms that touch it. */
  before: Meaning;
  after: Meaning;
  label: Meaning;
  /** The figure together with its label. */
  labelled: Span;
  /** What stands over its column, if it is in a table. */
  heading: Meaning;
  role: Role | undefined;
};

/** A label is no longer than this. */
const labelLength = 70;

/** Every number of a bill, and every "free". `values` are the places of its names, which are no labels. */
export function readFigures(source: Source, amounts: Amount[], values: Span[]): Figure[] {
  const zeros = findFree(source)
    .filter(({ start }) => !spanAt(values, start))
    .map(zeroAt);
  const isFree = new Set(zeros);
  // "2 Mars bars" is no date, though "March 2" is.
  const inDate = ({ number, currency }: Amount) => {
    const date = currency ? undefined : spanAt(source.dates(), number.start);
    return date && (hasYear(date) || /^\p{Lu}/u.test(textOf(source, date)));
  };
  const figures = [...amounts.filter((amount) => !inDate(amount)), ...zeros]
    .sort(byStart)
    .flatMap((amount): Figure[] => {
      const cell = cellAt(source.layout, amount.number.start);
      if (!cell) return [];
      const touching = (term: (Span & { concepts: Meaning }) | undefined) =>
        term && !spanAt(values, term.start) ? term.concepts : noMeaning;
      const [before, after] = [touching(termBefore(source, amount.start)), touching(termAfter(source, amount.end))];
      const sort = isFree.has(amount) ? "free" : sortOf(source, amount, after);
      return [
        {
          ...amount,
          cell,
          sort,
          before,
          after,
          label: noMeaning,
          labelled: amount,
          heading: noMeaning,
          role: undefined,
        },
      ];
    });
  addHeadings(source, figures);
  addLabels(source, figures, values);
  return figures;
}

export function readingsOf(figure: Figure): Decimal[] {
  return [figure.value, ...figure.alternatives];
}

/** A hyphen before a price is as often a dash as a minus, so a figure's sign is for the caller to judge. */
export function hasSize(figure: Figure, value: number): boolean {
  return readingsOf(figure).some((reading) => Math.abs(reading.toNumber()) === Math.abs(value));
}

export function evidenceOf(figure: Figure, text: string): Located {
  return figure.sort === "free" ? derived(figure, freeRule) : evidenceOfAmount(text, figure);
}

/** The kinds of adjustment that a figure's label names, or else its column's heading. */
export function kindsOf({ label, heading, role }: Figure): string[] {
  const words = role || roleOf(heading) !== "charge" ? label : heading;
  if (role === "total" || role === "subtotal") return [];
  return adjustmentKinds.filter((kind) => words.has(kind) || (kind === "discount" && words.has("saving")));
}

function zeroAt({ start, end }: Span): Amount {
  return { start, end, number: { start, end }, value: new Decimal(0), alternatives: [], form: "words", currency: null };
}

function sortOf(source: Source, amount: Amount, after: Meaning): Figure["sort"] {
  if (isPercent(source.text, amount)) return "percent";
  // "Five pounds of flour" is a weight.
  const isWeight =
    amount.currency?.form === "name" &&
    /pounds? (?:of|bags?|box)\b|pounds? $/i.test(source.text.slice(amount.currency.start, amount.end + 6));
  if (amount.currency) return isWeight ? "plain" : "money";
  return /[.,](?:\d\d|-+)$/.test(textOf(source, amount.number)) && !means(after, "pieces", "size") ? "money" : "plain";
}

export function roleOf(label: Meaning): Role | undefined {
  const isCharge = means(label, ...adjustmentKinds);
  const isSum = means(label, "total", "gross", "due", "amount");
  if (means(label, "settled", "change")) return "payment";
  if (means(label, "aside") && !means(label, "total")) return "aside";
  if (means(label, "subtotal") || (means(label, "without") && isCharge)) return "subtotal";
  if (means(label, "net") && !means(label, "due") && !isCharge) return "subtotal";
  // "Total with tax" is a total, where "total tax" and "the total includes tax of" are a tax.
  if (isCharge && means(label, "gross", "with") && (isSum || means(label, "price", "invoice"))) return "total";
  if (isCharge) return means(label, "included") ? "included" : "charge";
  if (means(label, "saving")) return "aside";
  if (means(label, "paid") && !means(label, "total", "due")) return "payment";
  if (isSum) return "total";
  return means(label, "former") ? "aside" : undefined;
}

/** A table's heading is a row with no figures, and a word for a quantity or for money. It holds until the next. */
function addHeadings(source: Source, figures: Figure[]): void {
  let headings: Line[] = [];
  const meanings = new Map<Cell, Meaning>();
  for (const line of source.layout.lines) {
    if (!isTabular(line)) continue;
    const own = startingIn(figures, line);
    const words = meaningOf(source, line);
    const isWordsAlone = own.every(
      ({ sort, cell }) => sort !== "money" && hasWords(source, cell) && line.cells.length > 2,
    );
    const follows = headings.at(-1)?.at === line.at - 1 && own.length === 0;
    const isHeading =
      isWordsAlone &&
      means(words, "quantity", "price", "amount", "total") &&
      (own.length === 0 || means(words, "description"));
    if (isHeading || (follows && headings.length < 3 && words.size > 0)) {
      headings = follows ? [...headings.slice(-2), line] : [line];
      for (const cell of line.cells) meanings.set(cell, meaningOf(source, cell));
      continue;
    }
    for (const figure of own.filter(({ start, cell }) => start - cell.start < 5)) {
      const cells = headings.flatMap((heading, index) => headingOver(figure.cell, heading, index === 0) ?? []);
      figure.heading = new Set(cells.flatMap((cell) => [...(meanings.get(cell) ?? [])]));
    }
  }
}

/** On a page, columns are where they are printed. In plain text they are often out of line, so they are counted. */
function headingOver(cell: Cell, heading: Line, isFirst: boolean): Cell | undefined {
  const spare = cell.line.cells.length - heading.cells.length;
  if (cell.box) return inColumn(heading, cell) ?? (spare === 0 ? heading.cells[columnOf(cell)] : undefined);
  return spare === 0 || (spare > 0 && isFirst && heading.cells[0]?.left === 0)
    ? heading.cells[columnOf(cell) - spare]
    : inColumn(heading, cell);
}

function addLabels(source: Source, figures: Figure[], values: Span[]): void {
  const meaningIn = (span: Span) =>
    conceptsOf(startingIn(source.terms(), span).filter(({ start }) => !spanAt(values, start)));
  let previous: Figure | undefined;
  for (const [index, figure] of figures.entries()) {
    const lead = leadOf(source, figure, previous, values);
    figure.label = meaningIn(lead);
    figure.labelled = { start: lead.start, end: figure.end };
    // "Tax on $100: $8" and "Total 3 items $30" go on under one label.
    const between =
      previous?.cell.line === figure.cell.line
        ? source.text.slice(previous.end, Math.min(figure.start, previous.end + labelLength))
        : ";";
    const runsOn = !/[,.] |;/.test(between) && !firstIn(values, { start: previous?.end ?? 0, end: figure.start });
    if (previous && runsOn && !roleOf(figure.label) && (previous.sort === "plain" || !/\p{L}/u.test(between))) {
      figure.label = previous.label;
      figure.labelled.start = previous.labelled.start;
    }

    // "$5 for delivery" and "$3 off" are labelled from behind.
    const trail = trailOf(source, figure, figures[index + 1], values);
    const behind = meaningIn(trail);
    const isOpen =
      !roleOf(figure.label) || roleOf(figure.label) === "aside" || means(figure.before, "and", "with", "article");
    const isSameKind = adjustmentKinds.some((kind) => behind.has(kind) && figure.label.has(kind));
    if (figure.sort !== "plain" && roleOf(behind) && (isOpen || isSameKind)) {
      figure.label =
        isOpen && !means(figure.label, "aside", "included") ? behind : new Set([...figure.label, ...behind]);
      figure.labelled = { start: isOpen ? figure.start : lead.start, end: trail.end };
    }
    if (means(behind, "included") && roleOf(figure.label) === "charge")
      figure.label = new Set([...figure.label, "included"]);

    if (figure.sort === "plain" && isNamedMoney(source, figure)) figure.sort = "money";
    const isOrderTotal = means(figure.heading, "total") && means(figure.heading, "order", "invoice");
    if (figure.sort !== "plain") figure.role = roleOf(figure.label) ?? (isOrderTotal ? "total" : undefined);
    if (figure.sort !== "percent" || figure.labelled.end > figure.end) previous = figure;
  }
}

/** The words that lead up to a figure: in its clause, or else in the cell to its left, or else in the line above. */
function leadOf(source: Source, figure: Figure, previous: Figure | undefined, values: Span[]): Span {
  const value = values[countBefore(values, figure.start) - 1];
  const floor = Math.max(previous?.labelled.end ?? 0, value?.end ?? 0);
  const sentence = spanAt(source.sentences(), figure.start) ?? figure;
  const opening = isTabular(figure.cell.line) ? figure.cell.start : sentence.start;
  const own = clauseOf(source, { start: Math.min(Math.max(floor, opening), figure.start), end: figure.start });
  if (hasWords(source, own) || own.start > opening) return own;

  let cell = leftOf(figure.cell);
  while (
    cell &&
    cell.start >= floor &&
    !/\p{L}{2}|[^\0-\u0e00\p{Sc}\p{P}]/u.test(
      textOf(source, cell).replace(/^[A-Z]{3}(?<!TAX|[VGHPQ][AS]T|TVA|IVA|BTW|DPH)$/, ""),
    )
  )
    cell = leftOf(cell);
  const line = source.layout.lines[figure.cell.line.at - 1];
  const isAlone = figure.cell.end - figure.end < 8 && line !== undefined && !isTabular(figure.cell.line);
  if (!cell && isAlone) cell = isTabular(line) ? inColumn(line, figure.cell) : line.cells[0];
  if (!cell || cell.start < floor || firstIn(values, cell)) return own;
  return { start: Math.max(cell.start, cell.end - labelLength), end: figure.start };
}

/** The last clause of a span. "Total, $30" and "Shipping ($5)" keep their labels. */
function clauseOf(source: Source, { start, end }: Span): Span {
  const from = Math.max(start, end - labelLength);
  const words = source.text.slice(from, end).replace(/(?<=[\p{L}\d):%])[,\s(–—-]+$/u, "");
  const clause = /(?:[;、]|, |\((?=[^)]*$))[^;,、(]*$/.exec(words);
  return { start: from + (clause ? clause.index + 1 : 0), end };
}

/** Up to three words after a figure, unless they lead to the next one, as in "$30 shipping $5". */
function trailOf(source: Source, figure: Figure, next: Figure | undefined, values: Span[]): Span {
  const nothing = { start: figure.end, end: figure.end };
  const limit = Math.min(
    figure.cell.end,
    firstIn(values, { start: figure.end, end: figure.cell.end })?.start ?? Number.POSITIVE_INFINITY,
  );
  const words = /^(?: ?%)? ?\(?(?:[\p{L}&]+(?![\p{L}-]) ?){1,3}/u.exec(
    source.text.slice(figure.end, Math.min(limit, figure.end + 40)),
  )?.[0];
  if (!words) return nothing;
  const terms = startingIn(source.terms(), { start: figure.end, end: figure.end + words.length });
  // These open a new thought: "$5 plus tax", "$5 each".
  const stop = terms.find(({ concepts }, at) => {
    const isAfterLabel = roleOf(conceptsOf(terms.slice(0, at))) && means(concepts, "total", "filler");
    return isAfterLabel || means(concepts, "and", "with", "without", "each", "free", "aside");
  });
  const end = Math.min(figure.end + words.trimEnd().length, stop?.start ?? Number.POSITIVE_INFINITY);
  const leadsOn =
    next &&
    next.start < figure.cell.end &&
    /^(?:[\s:=(-]|is|of|at|to)*$/i.test(source.text.slice(end, Math.min(next.start, end + 12)));
  return leadsOn && !stop ? nothing : { start: figure.end, end };
}

/** "Total 30" and "Price: 12" are money, but not "Total 3 items" or "Tax ID 12". */
function isNamedMoney(source: Source, { label, heading, before, after, end, cell }: Figure): boolean {
  const countsSomething = end < cell.end && /^ ?[\p{L}×]/u.test(source.text.slice(end, end + 2));
  if (countsSomething && !means(after, "and", "with", "to", "total", "included")) return false;
  if (means(label, "quantity", "number", "taxId", "other", "date", "days") || means(before, "description"))
    return false;
  if (means(heading, "quantity", "position")) return false;
  return means(before, "price") || ["total", "subtotal", "charge"].includes(roleOf(label) ?? "");
}
