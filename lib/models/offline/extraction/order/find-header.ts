import Papa from "papaparse";
import { type Column, mayBeHeader, readColumns } from "./columns";

export type Header = { columns: (Column | undefined)[]; cellsOf(row: string): string[] };

/** How to read the rows under this line, if it is the header of a table of items. */
export function findHeader(line: string): Header | undefined {
  if (!mayBeHeader(line)) return undefined;
  const delimiter = ["\t", "|", ";", ","].find((one) => line.includes(one));
  const cellsOf = delimiter ? (row: string) => delimited(row, delimiter) : aligned(line);
  const cells = cellsOf(line);
  const columns = cells.length > 1 ? readColumns(cells) : undefined;
  return columns && { columns, cellsOf };
}

function delimited(row: string, delimiter: string): string[] {
  if (delimiter === "|")
    return row
      .trim()
      .replace(/^\||\|$/g, "")
      .split(/(?<!\\)\|/)
      .map((cell) => cell.trim());
  const isQuoted = delimiter !== "\t" && row.includes('"');
  const cells = isQuoted
    ? Papa.parse<string[]>(row.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter }).data[0]
    : row.split(delimiter);
  return (cells ?? []).map((cell) => cell.trim());
}

const blocksOf = (line: string) =>
  [...line.matchAll(/\S+(?: \S+)*/g)].map(({ 0: text, index }) => ({ text, start: index, end: index + text.length }));

/** Columns set apart by spaces. In a row with cells missing or to spare, each goes under the nearest heading. */
function aligned(header: string): Header["cellsOf"] {
  const headings = blocksOf(header);
  return (row) => {
    const blocks = blocksOf(row);
    if (blocks.length === headings.length) return blocks.map(({ text }) => text);
    const cells = headings.map(() => "");
    for (const { text, start, end } of blocks) {
      const overlaps = headings.map((heading) => Math.min(end, heading.end) - Math.max(start, heading.start));
      const nearest = overlaps.indexOf(Math.max(...overlaps));
      cells[nearest] = `${cells[nearest]} ${text}`.trim();
    }
    return cells;
  };
}
