import type { Span } from "@/lib/text/spans";
import { splitText } from "./split-text";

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
export function sourceNotesOf({ notes, unread }: Pick<Document, "notes" | "unread">): string[] {
  return [...notes, ...unread];
}

/** Plain text as a document, with the cells of any table that was typed or pasted in it. The text stays as it is. */
export function fromText(text: string): Document {
  return { text, pages: [], lines: splitText(text), notes: [], unread: [] };
}
