import type { Span } from "@/lib/text/spans";

/** A rectangle, in fractions of the page from its top left. Pages count from 1. */
export type Box = { page: number; x: number; y: number; width: number; height: number };

/** Words that belong together: a table's cell, however often it wraps, or a run of words with a wide gap each side. */
export type Cell = Span & {
  /**
   * Where it stands across the page, so that cells which overlap are in one column. The unit is the reader's own:
   * a fraction of a page's width, a table's columns, or characters.
   */
  left: number;
  right: number;
  box?: Box;
  /** On a page, where each word stands, if there are several. A wrapped cell may run on to the next page. */
  words?: (Span & { box: Box })[];
};

/** A line of the text. A table's row is one line. A blank line has no cells, and ends a block. */
export type Line = Span & { cells: Cell[]; box?: Box };

/** What a person sees in a file. Every span is of `text`, and every list is in its order. */
export type Document = {
  text: string;
  /** Empty where the format has no pages. */
  pages: Span[];
  lines: Line[];
  /** What was guessed, for the person to know. */
  notes: string[];
  /** Each page or attachment that could not be read, in a sentence. */
  unread: string[];
};

/** All that the person should be told about how a file was read. */
export function sourceNotesOf({ notes, unread }: Document): string[] {
  return [...notes, ...unread];
}

/** Plain text as a document. Tabs, bars and runs of spaces part its cells. */
export function fromText(text: string): Document {
  const lines = Array.from(text.matchAll(/^.*$/gm), ({ 0: line, index }) => ({
    start: index,
    end: index + line.length,
    cells: splitCells(line, index),
  }));
  return { text, pages: [], lines, notes: [], unread: [] };
}

function splitCells(line: string, offset: number): Cell[] {
  const separators = /[\t|]/g;
  const isDelimited = line.search(separators) >= 0;
  let column = 0;
  let from = 0;
  return Array.from(line.matchAll(/[^\s|]+(?:[^\S\t][^\s|]+)*/g), ({ 0: cell, index }) => {
    column += line.slice(from, index).match(separators)?.length ?? 0;
    from = index;
    const [left, right] = isDelimited ? [column, column + 1] : [index, index + cell.length];
    return { start: offset + index, end: offset + index + cell.length, left, right };
  });
}
