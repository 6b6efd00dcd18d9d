import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import { conceptsOf } from "@/lib/text/lexicon/find-terms";
import { countBefore, firstIn, type Span, spanAt, startingIn } from "@/lib/text/spans";
import { type Cell, columnOf, inColumn, isTabular, type Line, leftOf, leftOnPage } from "../layout";
import type { Source } from "../source";
import { hasWords, type Meaning, meaningOf, means, textOf } from "../words";
import { adjustmentKinds, type Figure, roleOf } from "./figures";

/** A label is no longer than this. */
const longest = 70;

/** Gives each figure the heading over it, the words that label it, and so its role. A record's `values` are no labels. */
export function labelFigures(source: Source, figures: Figure[], values: Span[]): void {
  addHeadings(source, figures);
  const headed = new Set(figures.filter(({ heading }) => heading.size > 0).map(({ cell }) => cell.line));
  const meaningIn = (span: Span) =>
    conceptsOf(startingIn(source.terms(), span).filter(({ start }) => !spanAt(values, start)));
  let previous: Figure | undefined;
  for (const [index, figure] of figures.entries()) {
    // In an item's row the heading says what each cell is, and a cell says nothing of the next.
    const isInRow =
      figure.cell.line.cells.length > 3 && firstIn(values, figure.cell.line) !== undefined && figure.heading.size > 0;
    const lead = leadOf(source, figure, previous, values, isInRow);
    figure.label = meaningIn(lead);
    figure.labelled = { start: lead.end === figure.start ? lead.start : figure.start, end: figure.end };
    if (previous && !isInRow && !roleOf(figure.label) && runsOn(source, previous, figure, values)) {
      figure.label = previous.label;
      figure.labelled.start = previous.labelled.start;
    }
    if (headed.has(figure.cell.line) && isRowOfSums(source, figure.cell.line)) figure.label = figure.heading;
    const trail = trailOf(source, figure, figures[index + 1], values);
    if (figure.sort !== "plain") labelFromBehind(figure, meaningIn(trail), trail);

    if (figure.sort === "plain" && isNamedMoney(source, figure)) figure.sort = "money";
    const isOrderTotal = means(figure.heading, "total") && means(figure.heading, "order", "invoice");
    if (figure.sort !== "plain") figure.role = roleOf(figure.label) ?? (isOrderTotal ? "total" : undefined);
    // A rate, or a base in brackets, is part of the label of the amount that follows it.
    const isInBrackets =
      /[(（][^()（）]*$/.test(
        textOf(source, { start: Math.max(figure.cell.start, figure.start - 20), end: figure.start }),
      ) && isTabular(figure.cell.line);
    if ((figure.sort !== "percent" && !isInBrackets) || figure.labelled.end > figure.end) previous = figure;
  }
}

/** Terms and conditions speak of totals, fees and amounts too, and mean none of this bill's. */
export function markSmallPrint(source: Source, figures: Figure[]): void {
  for (const figure of figures) {
    const sentence = isTabular(figure.cell.line) ? undefined : spanAt(source.sentences(), figure.start);
    if (!sentence || sentence.end - sentence.start < longest) continue;
    figure.isSmallPrint = true;
    if (figure.role !== "aside" && figure.role !== "payment") figure.role = undefined;
  }
}

/** A table's heading is a row with no amounts, and a word for a quantity or for money. It holds until the next. */
function addHeadings(source: Source, figures: Figure[]): void {
  let headings: Line[] = [];
  const meanings = new Map<Cell, Meaning>();
  for (const line of source.layout.lines.filter(isTabular)) {
    const own = startingIn(figures, line);
    const words = meaningOf(source, line);
    // "VAT 19 %" and "Price per 100" have numbers in them.
    const numbers = own.filter(({ sort }) => sort !== "percent");
    const isWordy = own.every(({ sort, cell }) => sort !== "money" && hasWords(source, cell) && line.cells.length > 2);
    const namesColumns = means(words, "quantity", "price", "amount", "total", "net", "gross");
    const isHeading = isWordy && namesColumns && (numbers.length === 0 || means(words, "description"));
    const goesOn = headings.at(-1)?.at === line.at - 1 && own.length === 0 && words.size > 0 && headings.length < 3;
    if (isHeading || goesOn) {
      headings = goesOn ? [...headings, line] : [line];
      for (const cell of line.cells) meanings.set(cell, meaningOf(source, cell));
      continue;
    }
    for (const figure of own.filter(({ start, cell }) => start - cell.start < 5)) {
      const cells = headings.flatMap((heading, index) => headingOver(figure.cell, heading, index === 0) ?? []);
      figure.heading = new Set(cells.flatMap((cell) => [...(meanings.get(cell) ?? [])]));
    }
  }
}

/** A row of figures alone, straight under a heading with no word for goods, is a bill's sums side by side. */
function isRowOfSums(source: Source, { at, cells }: Line): boolean {
  const heading = source.layout.lines[at - 1];
  if (!heading || cells.length < 2 || cells.length > 12 || heading.cells.length < cells.length) return false;
  const isOfGoods = means(meaningOf(source, heading), "description", "quantity", "each", "sku");
  return (
    !isOfGoods &&
    !/\d[.,]\d\d(?! ?%)/.test(textOf(source, heading)) &&
    cells.every((cell) => /\d/.test(textOf(source, cell)) && !/\p{L}{4}/u.test(textOf(source, cell)))
  );
}

/** On a page, columns are where they are printed. In plain text they are often out of line, so they are counted. */
function headingOver(cell: Cell, heading: Line, isFirst: boolean): Cell | undefined {
  const spare = cell.line.cells.length - heading.cells.length;
  if (cell.box) return inColumn(heading, cell) ?? (spare === 0 ? heading.cells[columnOf(cell)] : undefined);
  return spare === 0 || (spare > 0 && isFirst && heading.cells[0]?.left === 0)
    ? heading.cells[columnOf(cell) - spare]
    : inColumn(heading, cell);
}

/** The words that lead up to a figure: in its clause, or else in a cell to its left, or else in the line above. */
function leadOf(source: Source, figure: Figure, previous: Figure | undefined, values: Span[], isInRow: boolean): Span {
  const { line } = figure.cell;
  const floor = Math.max(previous?.labelled.end ?? 0, values[countBefore(values, figure.start) - 1]?.end ?? 0);
  const opening = (isTabular(line) ? figure.cell : (spanAt(source.sentences(), figure.start) ?? figure)).start;
  const own = clauseOf(source, { start: Math.min(Math.max(floor, opening), figure.start), end: figure.start });
  if (isInRow || hasWords(source, own) || own.start > opening + 1) return own;

  let cell = leftOf(figure.cell);
  while (cell && cell.start >= floor && !isWordy(source, cell)) cell = leftOf(cell);
  const over = source.layout.lines[line.at - 1];
  const isAlone = !isTabular(line) && figure.cell.end - figure.end < 8;
  if (isAlone && over) cell = isTabular(over) ? inColumn(over, figure.cell) : over.cells[0];
  // A reader may have taken a column of labels and a column of amounts for two blocks.
  const beside = isAlone ? leftOnPage(source.layout, figure.cell) : undefined;
  if (
    beside &&
    beside.end - beside.start < longest &&
    !/\d[.,]\d\d$/.test(textOf(source, beside)) &&
    !firstIn(values, beside)
  )
    return beside;
  if (!cell || cell.start < floor || firstIn(values, cell)) return own;
  return { start: Math.max(cell.start, cell.end - longest), end: figure.start };
}

/** More than a colon, a rate, a currency, or the "net" that qualifies a label further left. */
function isWordy(source: Source, cell: Cell): boolean {
  const written = textOf(source, cell);
  const isQualifier =
    written.length < 8 && cell.line.cells[0] !== cell && means(meaningOf(source, cell), "net", "gross");
  return /\p{L}{2}|\p{Lo}/u.test(written) && !isIsoCurrency(written) && !isQualifier;
}

/** The last clause of a span. "Total, $30" and "Shipping ($5)" keep their labels. */
function clauseOf(source: Source, { start, end }: Span): Span {
  const from = Math.max(start, end - longest);
  const words = source.text.slice(from, end).replace(/(?<=[\p{L}\d):%])[,\s(–—-]+$/u, "");
  const breaks = [words.lastIndexOf(";"), words.lastIndexOf("、"), words.lastIndexOf(", ")];
  const bracket = words.lastIndexOf("(") > words.lastIndexOf(")") ? words.lastIndexOf("(") : -1;
  return { start: from + Math.max(...breaks, bracket) + 1, end };
}

/** "Tax on $100: $8" and "Total 3 items $30" go on under one label. */
function runsOn({ text }: Source, previous: Figure, figure: Figure, values: Span[]): boolean {
  const between = text.slice(previous.end, Math.min(figure.start, previous.end + longest));
  if (previous.cell.line !== figure.cell.line || /[,.] |;/.test(between)) return false;
  return (
    !firstIn(values, { start: previous.end, end: figure.start }) &&
    (previous.sort === "plain" || !/\p{L}/u.test(between))
  );
}

/** "$5 for delivery" and "$3 off" are labelled from behind, unless they have a label already. */
function labelFromBehind(figure: Figure, behind: Meaning, trail: Span): void {
  const role = roleOf(figure.label);
  const isOpen = !role || role === "aside" || means(figure.before, "and", "with", "article");
  const isSameKind = adjustmentKinds.some((kind) => behind.has(kind) && figure.label.has(kind));
  if (roleOf(behind) && (isOpen || isSameKind)) {
    figure.label = isOpen && !means(figure.label, "aside", "included") ? behind : figure.label.union(behind);
    figure.labelled = { start: isOpen ? figure.start : figure.labelled.start, end: trail.end };
  } else if (role === "charge" && means(behind, "included")) figure.label = figure.label.union(behind);
}

/** Up to three words after a figure, unless they lead to the next one, as in "$30 shipping $5". */
function trailOf(source: Source, figure: Figure, next: Figure | undefined, values: Span[]): Span {
  const { end: start, cell } = figure;
  const limit = Math.min(firstIn(values, { start, end: cell.end })?.start ?? cell.end, start + 40);
  const words = /^(?: ?%)? ?\(?(?:[\p{L}&]+(?![\p{L}-]) ?){1,3}/u.exec(source.text.slice(start, limit))?.[0] ?? "";
  const terms = startingIn(source.terms(), { start, end: start + words.length });
  // These open a new thought: "$5 plus tax", "$5 each".
  const stop = terms.find(({ concepts }, at) => {
    const isAfterLabel = roleOf(conceptsOf(terms.slice(0, at))) && means(concepts, "total", "filler");
    return isAfterLabel || means(concepts, "and", "with", "without", "each", "free", "aside");
  });
  const end = stop?.start ?? start + words.trimEnd().length;
  const gap = next && next.start < cell.end ? source.text.slice(end, Math.min(next.start, end + 12)) : ".";
  return { start, end: !stop && /^(?:[\s:=(-]|is|of|at|to)*$/i.test(gap) ? start : end };
}

/** "Total 30" and "Price: 12" are money, but not "Total 3 items" or "Tax ID 12". */
function isNamedMoney(source: Source, { label, heading, before, after, end, cell }: Figure): boolean {
  const countsSomething = end < cell.end && /^ ?[\p{L}×]/u.test(source.text.slice(end, end + 2));
  if (countsSomething && !means(after, "and", "with", "to", "total", "included")) return false;
  if (means(label, "quantity", "number", "taxId", "other", "date", "days") || means(before, "description"))
    return false;
  if (means(heading, "quantity", "position") && !means(heading, "total") && cell.line.cells.length > 2) return false;
  return means(before, "price") || ["total", "subtotal", "charge"].includes(roleOf(label) ?? "");
}
