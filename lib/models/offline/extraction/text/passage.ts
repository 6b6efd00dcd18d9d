import type { Amount } from "@/lib/money/amount";
import { findAmounts } from "@/lib/money/find-amounts";
import { pattern, UNIT } from "./words";

/**
 * A stretch of text beside its shape, which has the same length. In the shape a price is `¤~~~` and any other number
 * is `#~~`, so that a rule can speak of "a price" without knowing the many ways of writing one.
 */
export type Passage = { text: string; shape: string; offset: number; amounts: Map<number, Amount> };

export const NUMBER = "#~*(?!~)";
export const PRICE = "¤~*(?!~)";
export const FIGURE = "[#¤]~*(?!~)";

const MEASURED = pattern`^ ?(?:%|["”]|${UNIT})`;
const WEIGHED = /^ (?:of|bag|box|sack)\b/i;

export function toPassage(text: string): Passage {
  const plain = text.replace(/[#¤~]/g, "·");
  const amounts = new Map<number, Amount>();
  let shape = "";
  for (const amount of findAmounts(text)) {
    const after = text.slice(amount.end, amount.end + 12);
    const isWeight = /pounds?$/i.test(text.slice(amount.start, amount.end)) && WEIGHED.test(after);
    const { start, end } = isWeight ? amount.number : amount;
    if (start < shape.length) continue;
    const hasCents = /[.,]\d\d$/.test(text.slice(amount.number.start, amount.number.end)) && !MEASURED.test(after);
    const mark = !isWeight && (amount.currency || amount.form === "subunit" || hasCents) ? "¤" : "#";
    shape += plain.slice(shape.length, start) + mark.padEnd(end - start, "~");
    amounts.set(start, isWeight ? { ...amount, currency: null } : amount);
  }
  return { text, shape: shape + plain.slice(shape.length), offset: 0, amounts };
}

export function slice(passage: Passage, start: number, end?: number): Passage {
  const { text, shape, offset, amounts } = passage;
  return { text: text.slice(start, end), shape: shape.slice(start, end), offset: offset + start, amounts };
}

/** The first amount that starts at or after an index of the passage. */
export function amountFrom({ shape, offset, amounts }: Passage, index: number): Amount | undefined {
  const distance = shape.slice(index).search(/[#¤]/);
  return distance < 0 ? undefined : amounts.get(offset + index + distance);
}

/** Cuts a passage wherever its shape matches, and tells what stood before each piece. Blank pieces are dropped. */
export function split(passage: Passage, separator: RegExp): { piece: Passage; joint: string }[] {
  const pieces: { piece: Passage; joint: string }[] = [];
  let [start, joint] = [0, ""];
  for (const { index, 0: found } of [...passage.shape.matchAll(separator), { index: passage.text.length, 0: "" }]) {
    const piece = slice(passage, start, index);
    if (piece.text.trim()) {
      pieces.push({ piece, joint });
      joint = "";
    }
    joint += found;
    start = index + found.length;
  }
  return pieces;
}
