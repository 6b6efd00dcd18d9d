/** Layout tells a table's figures from its words by their shape alone. What they are worth is for the checks. */

const currencyWords = new Set([
  ...Intl.supportedValuesOf("currency"),
  ...["kr", "Kr", "Kč", "zł", "Ft", "lei", "лв", "руб", "грн", "Fr", "Rs", "Rp", "RM", "TL", "円", "元", "원", "บาท"],
]);

/** Digits and their punctuation, with whatever short word or sign stands before and after them. */
const figureParts = /^[-−–+(]?\s?([^\d\s.,(−-]{0,4})\.?\s?[-−–(]?[.,]?\d[\d\s.,'’/:−–-]*\)?\s?([^\d\s.)]{0,4})[.)-]?$/u;
const cents = /\d[.,](\d\d|\d{4,6}|[-–]+)(?![\d.,/-]*\d)/;
const longestFigure = 32;

/** A sign such as $ or R$, which cannot be a column of its own as a code such as EUR can. */
export function isCurrencySign(text: string): boolean {
  return /^[A-Z]{0,2}\p{Sc}$/u.test(text);
}

function isCurrency(text: string): boolean {
  return isCurrencySign(text) || currencyWords.has(text);
}

/** An amount has cents or a currency. A number is any other figure: a count, a rate, a date in digits. */
export type Shape = "amount" | "number" | "words";

export function shapeOf(text: string): Shape {
  const parts = text.length <= longestFigure && figureParts.exec(text);
  if (!parts) return "words";
  const [, before = "", after = ""] = parts;
  if (before && !isCurrency(before)) return "words";
  if (before || isCurrency(after)) return "amount";
  // "12 Elm" begins an address and "3 Pens" an item, but "2 pcs" is a count.
  if (/^\p{Lu}\p{Ll}{3}/u.test(after)) return "words";
  return !after && cents.test(text) && !isDate(text) ? "amount" : "number";
}

const isDate = (text: string) => /\d\.\d\d?\.\d/.test(text);

/** Whether two words with one space between them are two figures, as "2 39.90" is and "2 139.90" need not be. */
export function areTwoFigures(first: string, second: string): boolean {
  if (!/\d/.test(first) || !/\d/.test(second)) return false;
  const [one, other] = [shapeOf(first), shapeOf(second)];
  if (one === "words" || other === "words" || (one !== "amount" && other !== "amount")) return false;
  const mayBeThousands = /^\D*\d{1,3}$/.test(first) && /^\d{3}(?!\d)/.test(second);
  const mayBeCents = /[.,]$/.test(first);
  return !mayBeThousands && !mayBeCents;
}

/** Joins each currency sign that stands alone in a row to its amount, as a spreadsheet's accounting format parts them. */
export function joinSigns<T extends { text: string }>(cells: T[], join: (first: T, second: T) => T): T[] {
  const last = cells.findLastIndex(({ text }) => isCurrencySign(text));
  if (last < 0) return cells;
  const claim = (cell: T | undefined) => {
    if (!cell || !/^[-−(]?[\d.,\s'’]+\)?$/.test(cell.text)) return 0;
    return shapeOf(cell.text) === "amount" ? 2 : 1;
  };
  // A row puts all its signs on the same side, and the last has a rival figure least often.
  const signsLead = claim(cells[last + 1]) >= claim(cells[last - 1]);

  const joined: T[] = [];
  for (const cell of cells) {
    const previous = joined.at(-1);
    const [sign, figure] = signsLead ? [previous, cell] : [cell, previous];
    if (previous && sign && isCurrencySign(sign.text) && claim(figure)) joined.splice(-1, 1, join(previous, cell));
    else joined.push(cell);
  }
  return joined;
}

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** What to write for small raised type after the given text, so that it never lengthens a number. */
export function writeRaised(before: string, raised: string): string {
  if (!/^\d/.test(raised)) return raised;
  const number = /\d[\d.,]*$/.exec(before.slice(-longestFigure))?.[0];
  if (number && /^\d\d\s?\p{Sc}?$/u.test(raised) && !/[.,]\d\d?$/.test(number)) {
    if (/[.,]$/.test(number)) return raised;
    return (number.includes(".") ? "," : ".") + raised;
  }
  const mark = raised.replace(/\d/g, (digit) => superscripts.charAt(Number(digit)));
  // A power belongs to its unit, as in m². A footnote's mark is no part of the word or number before it.
  const followsUnit = /(^|\P{L})\p{Ll}{1,2}$/u.test(before.slice(-3));
  return followsUnit || !before.trim() ? mark : ` ${mark}`;
}
