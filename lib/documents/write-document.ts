import type { Span } from "@/lib/text/spans";
import { enclose } from "./boxes";
import type { Box, Cell, Document, Line } from "./document";
import { joinSigns } from "./figures";

/** A cell as a reader found it, before it has a place in the text. */
export type DraftCell = {
  text: string;
  left: number;
  right: number;
  /** How many tabs stand before it, where empty columns make that other than one, or none for a row's first. */
  tabs?: number;
  /** On a page. The spans are of this cell's own text. */
  words?: (Span & { box: Box })[];
};

/** A row with no cells is a blank line. */
export type DraftRow = DraftCell[];

/** A row whose cells are in numbered columns. It keeps a tab for each column, filled or not. */
export function toGridRow(cells: DraftCell[]): DraftRow {
  const joined = joinSigns(cells, (a, b) => ({ text: `${a.text} ${b.text}`, left: a.left, right: b.right }));
  return joined.map((cell, index) => ({ ...cell, tabs: cell.left - (joined[index - 1]?.left ?? 0) }));
}

/** The rows of a format that has no pages, as a document. */
export function writeRows(rows: DraftRow[]): Document {
  return { ...writePages([rows]), pages: [] };
}

/** A line for each row, with tabs between its cells. Blank lines never come twice, and one parts the pages. */
export function writePages(drafts: DraftRow[][]): Document {
  let text = "";
  const lines: Line[] = [];

  function writeLine(row: DraftRow): Line {
    if (lines.length > 0) text += "\n";
    const start = text.length;
    const cells = row.map((cell, index) => {
      text += "\t".repeat(cell.tabs ?? Math.min(index, 1)) + cell.text;
      return placeCell(cell, text.length - cell.text.length);
    });
    const box = enclose(cells.flatMap((cell) => cell.box ?? []));
    const line = { start, end: text.length, cells, ...(box && { box }) };
    lines.push(line);
    return line;
  }

  const pages = drafts.map((rows): Span => {
    let start: number | undefined;
    let isParted = true;
    for (const row of rows) {
      if (row.length > 0) {
        if (isParted && lines.length > 0) writeLine([]);
        const line = writeLine(row);
        start ??= line.start;
      }
      isParted = row.length === 0;
    }
    return { start: start ?? text.length, end: text.length };
  });
  return { text, pages, lines, notes: [], unread: [] };
}

function placeCell({ text, left, right, words = [] }: DraftCell, start: number): Cell {
  const box = enclose(words.map((word) => word.box));
  return {
    start,
    end: start + text.length,
    left,
    right,
    ...(box && { box }),
    ...(words.length > 1 && { words: words.map((word) => shift(word, start)) }),
  };
}

/** One document after another, with a blank line between them. Pages are counted on. */
export function joinDocuments(parts: Document[]): Document {
  const whole: Document = { text: "", pages: [], lines: [], notes: [], unread: [] };
  for (const { text, pages, lines, notes, unread } of parts) {
    whole.notes.push(...notes);
    whole.unread.push(...unread);
    if (!text) continue;
    if (whole.text) {
      whole.lines.push({ start: whole.text.length + 1, end: whole.text.length + 1, cells: [] });
      whole.text += "\n\n";
    }
    const [offset, pagesBefore] = [whole.text.length, whole.pages.length];
    const move = <T extends Span & { box?: Box }>(span: T): T => ({
      ...shift(span, offset),
      ...(span.box && { box: { ...span.box, page: span.box.page + pagesBefore } }),
    });
    const moveCell = (cell: Cell): Cell => ({ ...move(cell), ...(cell.words && { words: cell.words.map(move) }) });
    for (const line of lines) whole.lines.push({ ...move(line), cells: line.cells.map(moveCell) });
    whole.pages.push(...pages.map(move));
    whole.text += text;
  }
  return whole;
}

function shift<T extends Span>(span: T, by: number): T {
  return { ...span, start: span.start + by, end: span.end + by };
}
