import Papa from "papaparse";
import { type Column, mayBeHeader } from "./headings";
import { readColumns } from "./read-columns";

export type Header = { columns: (Column | undefined)[]; cellsOf(row: string): string[] };

const HEADING_WORD = /(?:unit|line|part|item(?= code| no))?\s?\S+(?: \(.{1,5}\))?/gi;
/** A word, with the currency that belongs to it. */
const WORD = /(?:\p{Sc} )?\S+(?:(?<=\d) (?:\p{Sc}|[A-Z]{3})(?= \d| *$))?/gu;

/** How to read the rows under this line, if it is the header of a table of items. */
export function findHeader(line: string): Header | undefined {
  if (!mayBeHeader(line)) return undefined;
  const delimiter = ["\t", "|", ";", ","].find((one) => line.includes(one));
  if (!delimiter && !/\S {2,}\S/.test(line)) return /\b(?:qty|quantity)\b/i.test(line) ? singleSpaced(line) : undefined;
  const cellsOf = delimiter ? (row: string) => delimited(row, delimiter) : aligned(line);
  const columns = readColumns(cellsOf(line));
  return columns && { columns, cellsOf };
}

function delimited(row: string, delimiter: string): string[] {
  const isQuoted = /[,;]/.test(delimiter) && row.includes('"');
  const bare = delimiter === "|" ? row.trim().replace(/^\||\|$/g, "") : row;
  const quoted = isQuoted && Papa.parse<string[]>(row.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter });
  return (quoted ? (quoted.data[0] ?? []) : bare.split(delimiter)).map((cell) => cell.trim());
}

const blocksOf = (line: string) =>
  [...line.matchAll(/\S+(?: \S+)*/g)].map(({ 0: text, index }) => ({ text, start: index, end: index + text.length }));

/** Columns set apart by spaces. In a row with cells missing or to spare, each goes under the nearest heading. */
function aligned(header: string): Header["cellsOf"] {
  const headings = blocksOf(header);
  return (row) => {
    const blocks = blocksOf(row);
    if (blocks.length === headings.length) return blocks.map(({ text }) => text);
    const cells = headings.map((): string[] => []);
    for (const { text, start, end } of blocks) {
      const overlaps = headings.map((heading) => Math.min(end, heading.end) - Math.max(start, heading.start));
      cells[overlaps.indexOf(Math.max(...overlaps))]?.push(text);
    }
    return cells.map((parts) => parts.join(" "));
  };
}

/** "Item Qty Price": every cell is one word, and the name takes the words to spare. */
function singleSpaced(header: string): Header | undefined {
  const columns = readColumns(header.match(HEADING_WORD) ?? []);
  const nameAt = columns?.findIndex((column) => column === "name" || column === "description") ?? -1;
  if (!columns || columns.includes(undefined) || nameAt < 0) return undefined;
  return {
    columns,
    cellsOf(row) {
      const words = row.match(WORD) ?? [];
      const length = words.length - columns.length + 1;
      return length < 1 ? [] : words.toSpliced(nameAt, length, words.slice(nameAt, nameAt + length).join(" "));
    },
  };
}
