import { shapeOf } from "../figures";
import { type DraftRow, toGridRow } from "../write-document";

/** One of the boxes that stand side by side, in a table or by CSS, with its columns and the lines in it. */
export type GridCell = { left: number; right: number; lines: DraftRow[]; isHeading?: boolean };

const blank: DraftRow = [];
/** A longer table of two columns of words is a list, not two addresses. */
const longestAddress = 8;

const filledLines = ({ lines }: GridCell) => lines.filter((line) => line.length > 0);
const textOf = (line: DraftRow = []) => line.map(({ text }) => text).join(" ");
const isFigure = (line?: DraftRow) => shapeOf(textOf(line)) !== "words";
const isAmount = (line?: DraftRow) => shapeOf(textOf(line)) === "amount";
const isLabel = (line?: DraftRow) => /[:：]$/.test(textOf(line));
const isOneLine = (cell: GridCell) => filledLines(cell).length === 1;

/** The lines of a grid. Pages are laid out with tables too, so each row is judged: is it data, or blocks side by side? */
export function writeGrid(grid: GridCell[][]): DraftRow[] {
  const rows = grid
    .map((row) => row.filter((cell) => cell.lines.some((line) => line.length > 0)))
    .filter((row) => row.length > 0);
  if (areTwoAddresses(rows)) return writeBlocks(stack(rows));

  const lines = rows.flatMap((row, index) => {
    const [above, below] = [rows[index - 1], rows[index + 1]];
    if (below && areHeadings(row, below)) return [];
    if (above && areHeadings(above, row)) return writeBlocks(stack([above, row]));
    return writeRow(row);
  });
  const isTable = rows.filter((row) => row.length > 1).length > 1;
  return isTable ? [blank, ...lines, blank] : lines;
}

function writeRow(row: GridCell[]): DraftRow[] {
  const [first] = row;
  if (first && row.length === 1) return first.lines.map((line) => inColumn(line, first));
  if (areBlocks(row)) return writeBlocks(row);

  const columns = row.map(areInStep(row) && !row.every(({ isHeading }) => isHeading) ? filledLines : unwrap);
  const height = columns.reduce((most, { length }) => Math.max(most, length), 0);
  const lines = Array.from({ length: height }, (): DraftRow => []);
  let shift = 0;
  for (const [index, { left, right }] of row.entries()) {
    // A box that holds a row of its own takes as many columns.
    const widest = columns[index]?.reduce((most, { length }) => Math.max(most, length), 1) ?? 1;
    for (const [at, line] of columns[index]?.entries() ?? []) {
      for (const [place, { text }] of line.entries()) {
        const start = left + shift + place;
        lines[at]?.push({ text, left: start, right: widest > 1 ? start + 1 : right + shift });
      }
    }
    shift += Math.max(0, widest - (right - left));
  }
  return lines.map(toGridRow);
}

/** A line that goes on from the one before is part of the same cell. Any other, such as a description, stays a line. */
function unwrap(cell: GridCell): DraftRow[] {
  const lines: DraftRow[] = [];
  for (const line of filledLines(cell)) {
    const above = lines.at(-1);
    const goesOn = cell.isHeading || /^\p{Ll}+( |$)/u.test(textOf(line)) || /[,&-]$/.test(textOf(above).slice(-1));
    if (above?.[0] && above.length === 1 && line.length === 1 && goesOn) {
      lines.splice(-1, 1, [{ ...above[0], text: `${above[0].text} ${textOf(line)}` }]);
    } else lines.push(line);
  }
  return lines;
}

/** Labels stacked in one box and their values in the next, line for line. */
function areInStep(row: GridCell[]): boolean {
  const columns = row.map(filledLines);
  if (columns.some(({ length }) => length !== columns[0]?.length)) return false;
  const areValues = (lines: DraftRow[] = []) => lines.every((line) => line.length === 1 && /\d/.test(textOf(line)));
  const areWords = columns[0]?.every((line) => line.length === 1 && !/\d|:./.test(textOf(line)));
  return Boolean(columns[0]?.every(isLabel) || columns.at(-1)?.every(isFigure) || (areWords && areValues(columns[1])));
}

function areBlocks(row: GridCell[]): boolean {
  const [first] = row;
  if (!first || row.length < 2) return false;
  const rowsIn = (cell: GridCell) => cell.lines.filter((line) => line.length > 1);
  const isTotal = (line: DraftRow) => !isFigure(line.slice(0, 1)) && isFigure(line.slice(1));
  if (row.every((cell) => rowsIn(cell).some(isTotal))) return true;
  // A row with an amount of its own is an item, whatever else is nested in it.
  if (row.some((cell) => rowsIn(cell).length > 1))
    return !row.some((cell) => isOneLine(cell) && isAmount(filledLines(cell)[0]));
  if (row.every(isOneLine) || row.every(({ isHeading }) => isHeading) || areInStep(row)) return false;
  const isLabelled = row.length === 2 && isOneLine(first) && (first.isHeading || isLabel(filledLines(first)[0]));
  const hasFigure = row.some((cell) => {
    const lines = filledLines(cell);
    return lines.length <= 2 && lines[0]?.length === 1 && isFigure(lines[0]);
  });
  return !isLabelled && !hasFigure;
}

/** A row of headings such as "Bill to" and "Ship to", each over its block. */
function areHeadings(row: GridCell[], below: GridCell[]): boolean {
  const isOver = (cell: GridCell, index: number) =>
    isOneLine(cell) && cell.left === below[index]?.left && !/\d/.test(textOf(filledLines(cell)[0]));
  return row.length === below.length && row.length <= 3 && row.every(isOver) && areBlocks(below);
}

/** Two addresses that were written with a row for each line. Unlike labels, the lines on the left have digits too. */
function areTwoAddresses(rows: GridCell[][]): boolean {
  if (
    rows.length < 3 ||
    rows.length > longestAddress ||
    !rows.flat().every((cell) => isOneLine(cell) && filledLines(cell)[0]?.length === 1)
  )
    return false;
  const [left, right, more] = stack(rows).map(filledLines);
  if (!left || !right || more || left.slice(1).some(isLabel) || (isLabel(left[0]) && !isLabel(right[0]))) return false;
  const hasAmount = [...left, ...right].some(isAmount);
  const isText = (lines: DraftRow[]) =>
    lines.some((line) => /\d/.test(textOf(line))) && lines.filter(isFigure).length < 2;
  return !hasAmount && isText(left) && isText(right);
}

/** Each column's cells as one. */
function stack(rows: GridCell[][]): GridCell[] {
  return [...Map.groupBy(rows.flat(), ({ left }) => left)]
    .sort(([a], [b]) => a - b)
    .map(([left, cells]) => ({ left, right: cells[0]?.right ?? left + 1, lines: cells.flatMap(({ lines }) => lines) }));
}

function writeBlocks(row: GridCell[]): DraftRow[] {
  return [blank, ...row.flatMap((cell) => [...cell.lines.map((line) => inColumn(line, cell)), blank])];
}

/** A plain line takes its box's columns. A table within the box keeps its own. */
function inColumn(line: DraftRow, { left, right }: GridCell): DraftRow {
  const [cell, more] = line;
  return cell && !more && cell.left === 0 && cell.tabs === undefined ? [{ ...cell, left, right }] : line;
}
