import type { Shape } from "../figures";
import type { DraftCell } from "../write-document";
import { overlaps } from "./geometry";

/**
 * Words that stand together on one baseline: a cell, or one line of a cell that wraps. Its place is in points, on a page
 * that is turned, and for Hebrew or Arabic mirrored, so that reading goes from left to right.
 */
export type Phrase = {
  text: string;
  shape: Shape;
  left: number;
  right: number;
  /** The baseline. */
  y: number;
  size: number;
  /** The same for the same font, size and colour. */
  style: string;
  /** Its place in the order of drawing. Most programs draw a table by rows, and finish a block before the next. */
  order: number;
  firstWordWidth: number;
  /** It is the first under a rule. */
  isUnderRule: boolean;
  cell: DraftCell;
};

/** Phrases at one height, from left to right. */
export type PrintedLine = { phrases: Phrase[]; y: number; size: number };

export const isFigure = ({ shape }: Phrase) => shape !== "words";

export const isAmount = ({ shape }: Phrase) => shape === "amount";

function toLine(phrases: Phrase[]): PrintedLine {
  const sorted = phrases.toSorted((a, b) => a.left - b.left);
  const { y, size } = sorted.reduce((a, b) => (b.size > a.size ? b : a));
  return { phrases: sorted, y, size };
}

/** A label and its value may differ in size and be centred on each other, so their middles count as well as their baselines. */
export function toLines(phrases: Phrase[]): PrintedLine[] {
  const middleOf = ({ y, size }: Phrase) => y - size / 3;
  const lines: Phrase[][] = [];
  for (const phrase of phrases.toSorted((a, b) => a.y - b.y)) {
    const line = lines.at(-1) ?? [];
    const first = line[0];
    const offset = first ? Math.min(phrase.y - first.y, Math.abs(middleOf(phrase) - middleOf(first))) : 0;
    if (first && offset <= Math.min(first.size, phrase.size) * 0.4) line.push(phrase);
    else lines.push([phrase]);
  }
  return lines.map(toLine);
}

/** The white between two lines, as a share of the smaller type. It is about 0.2 within a paragraph. */
export function spaceBetween(above: Pick<Phrase, "y" | "size">, below: Pick<Phrase, "y" | "size">): number {
  return (below.y - below.size * 0.8 - (above.y + above.size * 0.2)) / Math.min(above.size, below.size);
}

/** Several figures with an amount among them, or three figures of any kind: a row of a table, not a label and its value. */
export function isItemRow(phrases: Phrase[]): boolean {
  return phrases.filter(isFigure).length >= (phrases.some(isAmount) ? 2 : 3);
}

/** Words only, with several of them over the cells of a row, and one of those a figure. */
export function isHeaderOf({ phrases }: PrintedLine, row: PrintedLine): boolean {
  if (phrases.length < 2 || phrases.length > mostColumns || phrases.some(isFigure)) return false;
  const headed = row.phrases.filter((cell) => phrases.some((heading) => heads(heading, cell)));
  const isPlain = phrases.length >= 3 ? headed.length >= 2 : row.phrases.length <= 2 && headed.some(isAmount);
  return isPlain && headed.some(isFigure);
}

/** A heading that is centred over a wide column may not reach the figures at its edge. */
function heads(heading: Phrase, cell: Phrase): boolean {
  const slack = heading.size * 2.5;
  return overlaps({ left: heading.left - slack, right: heading.right + slack }, cell);
}

/** How many lines may stand between a header and its first figures. */
export const deepestHeader = 8;

/** A line with more phrases is left as it is, which keeps the cost of comparing lines linear. */
export const mostColumns = 40;
