import type { Document, Cell as DocumentCell } from "@/lib/documents/document";
import { countBefore, type Span } from "@/lib/text/spans";

export type Cell = DocumentCell & { line: Line };

/** A line that is not blank. `at` is its place among those. */
export type Line = Span & { at: number; cells: Cell[]; opensBlock: boolean };

/** A document's cells, with the ways from one to its neighbours. */
export type Layout = { lines: Line[]; cells: Cell[] };

/** A cell's neighbour above or below is within this many lines, and this share of a page. */
const reach = { lines: 3, page: 0.07 };

export function readLayout(document: Document): Layout {
  const lines: Line[] = [];
  for (const [index, { start, end, cells }] of document.lines.entries()) {
    if (cells.length === 0) continue;
    const opensBlock = !document.lines[index - 1]?.cells.length;
    const line: Line = { start, end, at: lines.length, cells: [], opensBlock };
    line.cells = cells.map((cell) => ({ ...cell, line }));
    lines.push(line);
  }
  return { lines, cells: lines.flatMap(({ cells }) => cells) };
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

export function above(layout: Layout, cell: Cell): Cell | undefined {
  return neighbour(layout, cell, -1);
}

export function below(layout: Layout, cell: Cell): Cell | undefined {
  return neighbour(layout, cell, 1);
}

/** The cell of a line that shares most of a cell's width. */
export function inColumn(line: Line, cell: Cell): Cell | undefined {
  const overlap = ({ left, right }: Cell) => Math.min(right, cell.right) - Math.max(left, cell.left);
  // No table is this wide, and a line that is must not cost the square of its length.
  const overlapping = line.cells.slice(0, 60).filter((other) => overlap(other) > 0);
  return overlapping.sort((a, b) => overlap(b) - overlap(a))[0];
}

/** A row of a table, or a label with its value: anything but prose. */
export function isTabular({ cells }: Line): boolean {
  return cells.length > 1;
}

function neighbour({ lines }: Layout, cell: Cell, step: 1 | -1): Cell | undefined {
  for (let distance = 1; distance <= reach.lines; distance++) {
    const line = lines[cell.line.at + step * distance];
    const other = line && inColumn(line, cell);
    if (other) return (step < 0 ? isJustAbove(other, cell) : isJustAbove(cell, other)) ? other : undefined;
  }
  return undefined;
}

function isJustAbove({ box: upper }: Cell, { box: lower }: Cell): boolean {
  if (!upper || !lower) return true;
  return upper.page === lower.page && upper.y < lower.y && lower.y - (upper.y + upper.height) < reach.page;
}
