import { Decimal } from "decimal.js";
import type { Amount } from "@/lib/text/money/amount";
import { findAmounts } from "@/lib/text/money/scan-money";
import { pattern, UNIT } from "./words";

/**
 * A stretch of text beside its shape, which has the same length. In the shape a price is `¤~~~` and any other number
 * is `#~~`, so that a rule can speak of "a price" without knowing the many ways of writing one.
 */
export type Passage = { text: string; shape: string; offset: number; amounts: Map<number, Amount> };

export const NUMBER = "#~*(?!~)";
export const PRICE = "¤~*(?!~)";
export const FIGURE = "[#¤]~*(?!~)";

const MEASURED = pattern`^ ?(?:%|["”]|(?!ea\b)${UNIT})`;

export function toPassage(text: string): Passage {
  const plain = text.replace(/[#¤~]/g, "·");
  const amounts = new Map<number, Amount>();
  let shape = "";
  for (const found of findAmounts(text)) {
    if (found.start < shape.length) continue;
    const amount = found.currency ? found : asQuantity(found, text.slice(found.start, found.start + 12));
    const { start, end, currency, form } = amount;
    const hasCents = /[.,]\d\d-?$/.test(text.slice(start, end)) && !MEASURED.test(text.slice(end, end + 12));
    const mark = currency || form === "subunit" || hasCents ? "¤" : "#";
    shape += plain.slice(shape.length, start) + mark.padEnd(end - start, "~");
    amounts.set(start, amount);
  }
  return { text, shape: shape + plain.slice(shape.length), offset: 0, amounts };
}

/** Before goods, "2 500ml bottles" is two numbers. */
function asQuantity(amount: Amount, written: string): Amount {
  const count = /^\d+(?= \d{3}[\p{L}-])/u.exec(written)?.[0];
  return count ? { ...amount, end: amount.start + count.length, value: new Decimal(count) } : amount;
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
  // `matchAll` would copy the expression each time, which costs more than the matching.
  separator.lastIndex = 0;
  while (start < passage.text.length) {
    const match = separator.exec(passage.shape);
    const piece = slice(passage, start, match?.index);
    if (piece.text.trim()) {
      pieces.push({ piece, joint });
      joint = "";
    }
    if (!match) break;
    joint += match[0];
    start = separator.lastIndex;
  }
  return pieces;
}
