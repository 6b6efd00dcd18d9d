import type { Box, Document, Cell as DocumentCell } from "@/lib/documents/document";
import { countBefore, type Span } from "@/lib/text/spans";

export type Cell = DocumentCell & { line: Line };

/** A line that is not blank. `at` is its place among those. */
export type Line = Span & { at: number; cells: Cell[]; opensBlock: boolean };

type Printed = Cell & { box: Box };

/** A document's cells, with the ways from one to its neighbours. */
export type Layout = {
  lines: Line[];
  cells: Cell[];
  /** Those that have a box, from the top of the first page down, and the place of each among them. */
  printed: Printed[];
  ranks: Map<Cell, number>;
};

/** A neighbour is within this many lines of text, or on a page within this many cells and this share of its height. */
const reach = { lines: 3, cells: 60, page: 0.06 };

export function readLayout(document: Document): Layout {
  const lines: Line[] = [];
  for (const [index, { start, end, cells }] of document.lines.entries()) {
    if (cells.length === 0) continue;
    const opensBlock = !document.lines[index - 1]?.cells.length;
    const line: Line = { start, end, at: lines.length, cells: [], opensBlock };
    line.cells = cells.map((cell) => ({ ...cell, line }));
    lines.push(line);
  }
  const cells = lines.flatMap((line) => line.cells);
  const printed = cells.filter((cell): cell is Printed => cell.box !== undefined);
  printed.sort((a, b) => a.box.page - b.box.page || a.box.y - b.box.y);
  return { lines, cells, printed, ranks: new Map(printed.map((cell, rank) => [cell, rank])) };
}

/** The cell that holds an offset, or else the last one before it. */
export function cellAt({ cells }: Layout, offset: number): Cell | undefined {
  return cells[Math.max(0, countBefore(cells, offset + 1) - 1)];
}

export function columnOf(cell: Cell): number {
  return countBefore(cell.line.cells, cell.start);
}

export function leftOf(cell: Cell): Cell | undefined {
  return cell.line.cells[columnOf(cell) - 1];
}

export function rightOf(cell: Cell): Cell | undefined {
  return cell.line.cells[columnOf(cell) + 1];
}

/** The nearest cell to the left at the same height on the page, which the text may have in another block. */
export function leftOnPage(layout: Layout, cell: Cell): Cell | undefined {
  const isLevel = ({ box }: Printed) =>
    cell.box && Math.abs(box.y - cell.box.y) < Math.min(box.height, cell.box.height) / 2;
  const near = [...printedNear(layout, cell, -1), ...printedNear(layout, cell, 1)];
  return near.filter((one) => isLevel(one) && one.left < cell.left).sort((a, b) => b.left - a.left)[0];
}

/** The cells across the page from a cell's height down to another's, each taken `linesAbove` higher. */
export function bandOf(layout: Layout, cell: Cell, next: Cell | undefined, linesAbove: number): Cell[] {
  const topOf = ({ box, words }: Cell) =>
    box ? box.y - (0.5 + 1.3 * linesAbove) * (words?.[0]?.box ?? box).height : 0;
  const bottom = next?.box && next.box.page === cell.box?.page && next.box.y > cell.box.y ? topOf(next) : 1;
  const near = [...printedNear(layout, cell, -1).reverse(), cell, ...printedNear(layout, cell, 1)];
  return near.filter(({ box }) => box && box.y >= topOf(cell) && box.y < bottom);
}

export function above(layout: Layout, cell: Cell): Cell | undefined {
  return neighbour(layout, cell, -1);
}

export function below(layout: Layout, cell: Cell): Cell | undefined {
  return neighbour(layout, cell, 1);
}

/** The cell of a line that shares most of a cell's width. */
export function inColumn(line: Line, cell: Cell): Cell | undefined {
  const overlapping = line.cells.slice(0, reach.cells).filter((other) => overlapOf(cell, other) > 0);
  return overlapping.sort((a, b) => overlapOf(cell, b) - overlapOf(cell, a))[0];
}

/** A row of a table, or a label with its value: anything but prose. */
export function isTabular({ cells }: Line): boolean {
  return cells.length > 1;
}

function overlapOf(one: Cell, other: Cell): number {
  return Math.min(one.right, other.right) - Math.max(one.left, other.left);
}

function neighbour(layout: Layout, cell: Cell, step: 1 | -1): Cell | undefined {
  const { box } = cell;
  if (!box) {
    const lines = Array.from({ length: reach.lines }, (_, at) => layout.lines[cell.line.at + step * (at + 1)]);
    // Where neither line has columns, their indents do not matter.
    const [next] = lines;
    if (next && !isTabular(next) && !isTabular(cell.line)) return next.cells[0];
    return lines.map((line) => line && inColumn(line, cell)).find(Boolean);
  }
  const other = printedNear(layout, cell, step).find((one) => one.line !== cell.line && overlapOf(cell, one) > 0);
  const [upper, lower] = step < 0 ? [other?.box, box] : [box, other?.box];
  return upper && lower && lower.y - (upper.y + upper.height) < reach.page ? other : undefined;
}

/** The cells of the same page that come before or after one, the nearest first. */
function printedNear({ printed, ranks }: Layout, cell: Cell, step: 1 | -1): Printed[] {
  const rank = ranks.get(cell);
  if (rank === undefined) return [];
  const near =
    step > 0
      ? printed.slice(rank + 1, rank + 1 + reach.cells)
      : printed.slice(Math.max(0, rank - reach.cells), rank).reverse();
  return near.filter(({ box }) => box.page === cell.box?.page);
}
