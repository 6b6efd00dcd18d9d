import { widthOf } from "./geometry";
import type { Phrase, PrintedLine } from "./printed-line";

/** Whether the second phrase is where the first one went on for want of room. */
export type WrapTest = (upper: Phrase, lower: Phrase) => boolean;

type Row = { main: PrintedLine; lines: PrintedLine[] };

/** A column is never so much narrower than the room up to the next one. */
const leastShareOfRoom = 0.35;
/** Programs that break lines by counting characters leave some shorter than they had to be. */
const slack = 0.9;

/** The edges by which the lines of a cell may be aligned. */
const edges = [
  ({ left }: Phrase) => left,
  ({ left, right }: Phrase) => (left + right) / 2,
  ({ right }: Phrase) => right,
];

/**
 * A line wraps if the next is in the same type and its first word would not have fitted. No PDF says how wide a column is,
 * but it is at least as wide as the widest line in it.
 */
export function createWrapTest(rows: Row[]): WrapTest {
  const widest = new Map<string, number>();
  const room = new Map<Phrase, number>();
  const columnOf = (phrase: Phrase, edge: (typeof edges)[number]) =>
    `${edges.indexOf(edge)} ${Math.round(edge(phrase))} ${phrase.style}`;

  for (const { main, lines } of rows) {
    for (const phrase of lines.flatMap(({ phrases }) => phrases)) {
      if (phrase.shape === "amount") continue;
      const next = main.phrases.find(({ left }) => left >= phrase.right);
      if (next) room.set(phrase, next.left - phrase.left);
      for (const edge of edges) {
        const column = columnOf(phrase, edge);
        widest.set(column, Math.max(widest.get(column) ?? 0, widthOf(phrase)));
      }
    }
  }

  return (upper, lower) => {
    if (upper.style !== lower.style || beginsAfresh(lower.text)) return false;
    const isHanging = lower.left > upper.left && lower.left - upper.left < upper.size * 1.5;
    const edge = edges.find((of) => Math.abs(of(upper) - of(lower)) < 1) ?? (isHanging ? edges[0] : undefined);
    if (!edge) return false;
    const needed = widthOf(upper) + upper.size * 0.3 + lower.firstWordWidth;
    const isMidSentence = /[,&/-]$/.test(upper.text) || /^\p{Ll}+( |$)/u.test(lower.text);
    const isFull = needed > (widest.get(columnOf(upper, edge)) ?? 0) * (isMidSentence ? slack / 1.5 : slack);
    return isFull && (isMidSentence || needed > (room.get(upper) ?? 0) * leastShareOfRoom);
  };
}

/** A bullet or a label such as "SKU:" begins a line of its own. */
function beginsAfresh(text: string): boolean {
  return /^[•·▪*]|^[^\s:]+( [^\s:]+)?:( |$)/.test(text);
}
