import { overlaps } from "./geometry";
import {
  deepestHeader,
  isAmount,
  isFigure,
  isHeaderOf,
  isItemRow,
  mostColumns,
  type Phrase,
  type PrintedLine,
  spaceBetween,
} from "./printed-line";

/** A printed line in the order of reading, with the part that it plays in a table. */
export type FlowLine = PrintedLine & {
  page: number;
  block: number;
  index: number;
  /**
   * `figures`: the line of a row that has its figures, or its fullest line if it has none. `header`: the main line of a table's header.
   * `loose`: words that may belong to either. `fixed`: anything else, which is never joined to another line.
   */
  role: "figures" | "header" | "loose" | "fixed";
  /** The lines next to it in its block, or in its table if that goes on over a page break. */
  above?: FlowLine;
  below?: FlowLine;
};

/** How many lines of footer, or of letterhead, may stand between the two parts of a table. */
const mostInMargin = 25;

/** All the lines of a document, from the blocks of each page. */
export function toFlow(pages: PrintedLine[][][]): FlowLine[] {
  let [index, block] = [0, 0];
  const byPage = pages.map((blocks, page) =>
    blocks.flatMap((printed) => {
      block++;
      const lines = printed.map((line): FlowLine => ({ ...line, page, block, index: index++, role: roleOf(line) }));
      for (const [at, line] of lines.entries()) link(line, lines[at + 1]);
      findHeaders(lines);
      findRuledRows(lines);
      for (const line of lines)
        if ([line.above, line.below].some((row) => row && isPartOf(line, row))) line.role = "loose";
      return lines;
    }),
  );
  for (const [page, lines] of byPage.entries()) bridge(lines, byPage[page + 1] ?? []);
  return byPage.flat();
}

function link(above: FlowLine, below: FlowLine | undefined): void {
  if (above.below) above.below.above = undefined;
  if (below?.above) below.above.below = undefined;
  above.below = below;
  if (below) below.above = above;
}

function roleOf({ phrases }: PrintedLine): FlowLine["role"] {
  if (phrases.length > mostColumns) return "fixed";
  if (phrases.some(isAmount) || phrases.filter(isFigure).length > 1) return "figures";
  const isTypedRule = phrases.every(({ text }) => /^[-=_*─]{3,}$/.test(text));
  return isTypedRule || (phrases.length > 1 && phrases.some(isFigure)) ? "fixed" : "loose";
}

/** A line that is partly level with a fuller row, and only fills columns that the row leaves empty, is of that row. */
function isPartOf(line: FlowLine, row: FlowLine): boolean {
  if (row.role !== "figures" || line.role === "header" || line.phrases.length > mostColumns) return false;
  const [own, theirs] = [line.phrases.filter(isFigure), row.phrases.filter(isFigure)];
  const isClear = line.phrases.every((phrase) => !theirs.some((figure) => overlaps(figure, phrase)));
  // Figures with no name of their own may be a whole line off, where their cell is aligned with the row's middle.
  const reach = own.length === line.phrases.length && isItemRow(row.phrases) && own.some(isAmount) ? 1.5 : 0.9;
  return Math.abs(line.y - row.y) < Math.max(line.size, row.size) * reach && own.length < theirs.length && isClear;
}

/** Marks each header. Under one, a single figure is enough to make a row. */
function findHeaders(lines: FlowLine[]): void {
  let header: FlowLine | undefined;
  for (const [at, line] of lines.entries()) {
    if (line.role === "loose" || !line.phrases.some(isFigure) || line.phrases.length > mostColumns) continue;
    const before = lines.slice(Math.max(0, at - deepestHeader), at);
    const since = before.findLastIndex(({ role }) => role === "figures");
    const candidates = before
      .slice(since + 1)
      .filter((one) => isHeaderOf(one, line))
      .reverse();
    const [widest] = candidates
      .filter(({ y, size }) => (candidates[0]?.y ?? y) - y < size * 4)
      .sort((a, b) => b.phrases.length - a.phrases.length);
    // The second lines of several wrapped cells look like a header too, but have fewer cells than the real one.
    if (widest && (since < 0 || !header || widest.phrases.length >= header.phrases.length || spaceAbove(widest) > 1)) {
      header = widest;
      header.role = "header";
    }
    if (header && line.phrases.length > 2 && isHeaderOf(header, line)) line.role = "figures";
  }
}

/** In a table with no figures, only rules show where the rows are. It takes three, as one rule may just underline a header. */
function findRuledRows(lines: FlowLine[]): void {
  const bands: FlowLine[][] = [];
  for (const line of lines) {
    const space = spaceAbove(line);
    if (space > 1.5 || (space > 0 && line.phrases.some(({ isUnderRule }) => isUnderRule))) bands.push([]);
    bands.at(-1)?.push(line);
  }
  const fullest = bands.map((band) => {
    const isRow =
      band.length <= deepestHeader &&
      band.every(({ role }) => role === "loose") &&
      band[0]?.phrases.some(({ isUnderRule }) => isUnderRule);
    return isRow
      ? band.filter(({ phrases }) => phrases.length > 1).sort((a, b) => b.phrases.length - a.phrases.length)[0]
      : undefined;
  });
  const beginsThree = (at: number) => fullest[at] && fullest[at + 1] && fullest[at + 2];
  for (const [at, line] of fullest.entries()) if (line && [at - 2, at - 1, at].some(beginsThree)) line.role = "figures";
}

const spaceAbove = (line: FlowLine) => (line.above ? spaceBetween(line.above, line) : Infinity);

/** Links a table's last line on one page to its first on the next, past any footer, letterhead and repeated header. */
function bridge(page: FlowLine[], next: FlowLine[]): void {
  const isRow = ({ role, phrases }: FlowLine) => role === "figures" && (isItemRow(phrases) || phrases.some(isAmount));
  const last = page.slice(-mostInMargin).findLast((line) => isRow(line) || line.role === "header");
  // The end of the last row's name may be all that is left of the table.
  const isRest = ({ role, phrases: [phrase] }: FlowLine) =>
    role === "loose" &&
    last?.phrases.some(({ left, style }) => style === phrase?.style && Math.abs(left - phrase.left) < 0.5);
  const top = next.slice(0, mostInMargin);
  const first = top.find(isRow) ?? top.slice(0, 2).find((line) => isRest(line) && line.phrases.length === 1);
  if (!last || !first) return;

  // What is printed at the same height on both pages is the margin's, unless it is in the thick of the table.
  const isRepeated = (line: FlowLine, others: FlowLine[]) =>
    others.some((other) => Math.abs(other.y - line.y) < 1 && masked(other) === masked(line));
  const row = isRow(last) ? last : first;
  const isInTable = (line: FlowLine) =>
    line.role === "loose" && line.phrases.every((phrase) => isBesideFigures(phrase, row));

  let tail = last;
  for (let line = tail.below; line && isInTable(line); line = line.below) {
    const space = spaceBetween(tail, line);
    if (space > (tail === last ? 3 : 1.5) || (space > 0.8 && isRepeated(line, next.slice(-mostInMargin)))) break;
    tail = line;
  }
  let head = first;
  for (let line = head.above; line && isInTable(line); line = line.above) {
    const space = spaceBetween(line, head);
    if (space > (head === first ? 3 : 1.5) || (space > 0.8 && isRepeated(line, page.slice(0, mostInMargin)))) break;
    head = line;
  }
  // A table that ends high on its page was not cut by the break.
  const lowest = [...page, ...next].reduce((most, { y }) => Math.max(most, y), 0);
  if (tail.role !== "header" && tail.y > lowest * 0.7) link(tail, head);
}

/** Without its digits, so that "Page 1" is the same as "Page 2". */
const masked = ({ phrases }: PrintedLine) => phrases.map(({ text }) => text.replace(/\d+/g, "")).join();

/** Whether a phrase keeps to a column of words in that row: clear of its figures, and under one cell at most. */
export function isBesideFigures(phrase: Phrase, row: PrintedLine): boolean {
  const met = row.phrases.filter((cell) => overlaps(cell, phrase));
  // The last line of a name may be a bare number, such as a size.
  const isNameEnd = (cell: Phrase) =>
    !isAmount(cell) &&
    !isFigure(phrase) &&
    Math.abs(cell.left - phrase.left) < 0.5 &&
    (phrase.y < cell.y || /\p{L}/u.test(cell.text));
  return met.length <= 1 && met.every((cell) => !isFigure(cell) || isNameEnd(cell));
}
