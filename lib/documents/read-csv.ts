import { checkTextLength, limits } from "@/lib/limits";
import { type Document, fromText } from "./document";
import { parseTable, usualWidth } from "./parse-table";
import { toGridRow, writeRows } from "./write-document";

/** Parts the cells with tabs, so that `Bolt,2,500` cannot be taken for 2,500. What is not a table stays as it is. */
export function readCsv(text: string): Document {
  // Before parsing too, so that a huge table is refused at once.
  checkTextLength(text, limits.fileCharacters);
  const { rows, unpaired } = parseTable(text);
  if (unpaired.size > 0 || usualWidth(rows).count < 2) return fromText(text);

  const grid = rows.map((row) =>
    row
      .map((cell, left) => ({ text: cell.replace(/\s+/g, " ").trim(), left, right: left + 1 }))
      .filter(({ text }) => text),
  );
  // An empty row between two of a table's rows does not end it.
  const isWithinTable = (at: number) => [grid[at - 1], grid[at + 1]].every((row) => row && row.length > 2);
  return writeRows(grid.filter((row, at) => row.length > 0 || !isWithinTable(at)).map(toGridRow));
}
