import type { Span } from "@/lib/text/spans";
import { type Token, tokenize } from "@/lib/text/tokenize";
import { type Cell, cellAt, inColumn, isTabular } from "./layout";
import { derived, type Located } from "./located";
import type { Source } from "./source";
import { textOf } from "./words";

/** A phrase that the text writes in pieces. `place` is the first piece. */
export type Wrapped = { place: Located; pieces: Span[] };

const limits = { lines: 8, words: 80, cellLength: 2000 };

/**
 * Finds a phrase whose words stand in order, but not in one run: down a column, with other columns between its lines,
 * or in the cells of one row. `wanted` is how many such places there may be.
 */
export function findWrapped(source: Source, phrase: string, wanted = 1): Wrapped[] {
  const words = tokenize(phrase).filter(({ isWord }) => isWord);
  if (words.length > limits.words) return [];
  const found = new Map<Cell, Wrapped>();
  let tries = wanted + 20;
  // The longest beginning that is written in one run is the rarest, so it is tried first.
  for (let length = words.length - 1; length > 0 && found.size < wanted; length--) {
    for (const first of source.find(phrase.slice(0, words[length - 1]?.end))) {
      const cell = cellAt(source.layout, first.end - 1);
      if (!cell || found.has(cell)) continue;
      if (tries-- <= 0) break;
      const pieces = follow(source, cell, first, words.slice(length));
      const place = derived(first, "Its words stand in order, over several lines or cells.");
      if (pieces) found.set(cell, { place, pieces: [first, ...pieces] });
    }
  }
  return [...found.values()].sort((a, b) => a.place.start - b.place.start);
}

/** Reads on from the first piece. Within a table's cell words may be passed over; any other cell must open with the next. */
function follow(source: Source, cell: Cell, first: Span, words: Token[]): Span[] | undefined {
  const { line } = cell;
  const lower = source.layout.lines.slice(line.at + 1, line.at + 1 + limits.lines);
  const beside = line.cells.filter(({ start }) => start > cell.start).slice(0, 3);
  const cells = [
    { start: first.end, end: cell.end },
    ...beside,
    ...lower.flatMap((next) => inColumn(next, cell) ?? []),
  ];

  // Letters are compared without their spaces, since a word may be broken at the end of a line.
  let rest = words.map(({ folded }) => folded).join("");
  const pieces: Span[] = [];
  for (const [index, { start, end }] of cells.entries()) {
    const written = textOf(source, { start, end: Math.min(end, start + limits.cellLength) });
    for (const word of tokenize(written).filter(({ isWord }) => isWord)) {
      if (rest.startsWith(word.folded)) {
        rest = rest.slice(word.folded.length);
        pieces.push({ start: start + word.start, end: start + word.end });
        if (!rest) return pieces;
      } else if (index > 0 || !isTabular(line)) break;
    }
  }
  return undefined;
}
