import { checkTextLength } from "@/lib/limits";
import { parseTable, usualWidth } from "./parse-table";

/** Parts the cells with tabs, so that `Bolt,2,500` cannot be taken for 2,500. What is not a table stays as it is. */
export function readCsv(text: string): string {
  // Before parsing too, so that a huge table is refused at once.
  checkTextLength(text);
  const { rows, unpaired } = parseTable(text);
  if (unpaired.size > 0 || usualWidth(rows).count < 2) return text;
  const lines = rows.map((row) => (row.length === 1 ? row : row.map((cell) => cell.replace(/\s+/g, " ").trim())));
  return lines.map((cells) => cells.join("\t").trimEnd()).join("\n");
}
