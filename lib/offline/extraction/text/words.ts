import { Decimal } from "decimal.js";
import { type Document, fromText } from "@/lib/documents/document";
import { findDates, hasYear, type WrittenDate } from "@/lib/text/dates";
import { conceptsOf, findTerms, languageOf, type Term } from "@/lib/text/lexicon/find-terms";
import type { Concept } from "@/lib/text/lexicon/vocabulary";
import type { Amount } from "@/lib/text/money/amount";
import { findAmounts } from "@/lib/text/money/scan-money";
import { type Span, startingIn } from "@/lib/text/spans";
import { units } from "./english";

/** The smallest thing that rules speak of. An amount or a date is one word, however it is written. */
export type Word = Span & {
  /** A `price` has a currency or cents. A `code` has digits but is no number: "WB-500", "10:30". */
  kind: "word" | "code" | "number" | "price" | "percent" | "date" | "email" | "mark";
  text: string;
  lower: string;
  /** What parts it from the word before. */
  gap: "none" | "space" | "cell";
  concepts: ReadonlySet<Concept>;
  /** The lexicon knows all of it, not just a part. */
  isKnown: boolean;
  amount?: Amount;
  date?: WrittenDate;
  /** A rule has accounted for it, so later rules pass over it, and it raises no doubt. */
  isRead?: boolean;
};

export type Cell = { words: Word[]; left: number; right: number };
export type Line = { cells: Cell[]; words: Word[] };
export type Sheet = { text: string; lines: Line[]; words: Word[]; language: string | undefined };

export const emailAddress = /(?<![\p{L}\d._%+-])[\p{L}\d._%+'-]{1,64}@[\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63}){1,6}/u;

const invisible = /[\0\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g;
const skipped = /\s+|https?:\S+|\*\*|__|`|\p{Emoji_Presentation}|\p{Extended_Pictographic}\ufe0f|\u200d/uy;
/** Tried in order: an x that multiplies, a script without spaces, a word or a code, and any sign. */
const plainWords = [
  /x(?=\d)|(?<=\d)x(?=\p{L}{3})/iuy,
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}ー]+/uy,
  /[\p{L}\p{M}\d²³]+(?:(?:[-'’_/&]|(?<=\d)[.,:](?=\d))[\p{L}\p{M}\d]+)*/uy,
  /\.{3,}|./suy,
];
const suffix = /[-/:]?[\p{sc=Latin}\d]+/uy;
const monthName = new Intl.DateTimeFormat("en", { month: "short", timeZone: "UTC" });

/** The text as a person sees it: one kind of line end, one kind of space, nothing invisible. */
export function cleanText(text: string): string {
  return text
    .replace(invisible, "")
    .replace(/\r\n?|[\v\f\u2028\u2029]/g, "\n")
    .replace(/\p{Zs}/gu, " ");
}

/** A document's lines and cells as words, each with what the lexicon says of it. */
export function readSheet(document: Pick<Document, "text" | "lines">): Sheet {
  const text = cleanText(document.text);
  const layout = text.length === document.text.length ? document.lines : fromText(text).lines;
  // With a line break between cells, no amount or label can run from one into the next.
  let apart = "";
  for (const { start, end } of layout.flatMap(({ cells }) => cells)) {
    apart += "\n".repeat(Math.max(0, start - apart.length)) + text.slice(Math.max(start, apart.length), end);
  }
  const terms = findTerms(apart);
  const scan = createScanner(apart, terms);
  const lines = layout.map((line) => {
    const all = line.cells.map((cell) => ({ words: scan(cell), left: cell.left, right: cell.right }));
    const cells = all.filter(({ words }) => words.length > 0);
    return { cells, words: cells.flatMap(({ words }) => words) };
  });
  return { text, lines, words: lines.flatMap(({ words }) => words), language: languageOf(terms) };
}

function createScanner(text: string, terms: Term[]): (cell: Span) => Word[] {
  const byStart = <T extends Span>(spans: T[]) => new Map(spans.map((span) => [span.start, span]));
  const amounts = byStart(findAmounts(text));
  const dates = byStart(findDates(text).filter((date) => isSurelyDate(date, text)));
  const emails = new Map(Array.from(text.matchAll(new RegExp(emailAddress, "gu")), (one) => [one.index, one[0]]));
  const matchAt = (rule: RegExp, at: number) => {
    rule.lastIndex = at;
    return rule.exec(text)?.[0] ?? "";
  };

  function wordAt(start: number, cellEnd: number): Pick<Word, "kind" | "end" | "amount" | "date"> {
    const [email, date, amount] = [emails.get(start), dates.get(start), amounts.get(start)];
    if (email) return { kind: "email", end: start + email.length };
    if (date && date.end <= cellEnd && !/\d/.test(matchAt(suffix, date.end)))
      return { kind: "date", end: date.end, date };
    const figure = amount && toFigure(amount, text, matchAt(suffix, amount.end));
    if (figure) return figure;
    const written = plainWords.reduce((found, rule) => found || matchAt(rule, start), "");
    return {
      kind: /\d/.test(written) ? "code" : /\p{L}/u.test(written) ? "word" : "mark",
      end: start + written.length,
    };
  }

  return (cell) => {
    const words: Word[] = [];
    for (let start = cell.start; start < cell.end; ) {
      const skip = matchAt(skipped, start).length;
      if (!skip) {
        const found = wordAt(start, cell.end);
        const written = text.slice(start, found.end);
        const near = startingIn(terms, { start: start - 40, end: found.end }).filter(({ end }) => end > start);
        const own = found.amount || found.date || found.kind === "email" ? [] : near;
        const known = own.reduce((sum, term) => sum + Math.min(term.end, found.end) - Math.max(term.start, start), 0);
        const gap = words.length === 0 ? "cell" : words.at(-1)?.end === start ? "none" : "space";
        const isKnown = found.kind !== "code" && known > 0 && known >= written.replace(/[-_/]/g, "").length;
        const lower = written.toLowerCase().replace("’", "'");
        words.push({ ...found, start, text: written, lower, gap, concepts: conceptsOf(own), isKnown });
      }
      start = skip ? start + skip : (words.at(-1)?.end ?? cell.end);
    }
    return words;
  };
}

/** Without a year, only English months count: "3 set" is September in Italian. */
function isSurelyDate(date: WrittenDate, text: string): boolean {
  if (hasYear(date)) return true;
  const month = monthName.format(new Date(`2000${date.readings[0]?.slice(1)}`));
  return text.slice(date.start, date.end).toLowerCase().includes(month.toLowerCase());
}

/** Nothing for digits that only begin a code. `joined` is what follows them with no space. */
function toFigure(amount: Amount, text: string, joined: string): Pick<Word, "kind" | "end" | "amount"> | undefined {
  const { start, end, currency } = amount;
  const [written, after] = [text.slice(start, end), text.slice(end, end + 12)];
  if (currency) return { kind: "price", end, amount };
  // Before goods, "2 500ml bottles" is two numbers.
  const count = joined && /^\d+(?= \d{3}$)/.exec(written)?.[0];
  if (count) return { kind: "number", end: start + count.length, amount: { ...amount, value: new Decimal(count) } };
  const percent = /^ ?%/.exec(after)?.[0];
  if (percent) return { kind: "percent", end: end + percent.length, amount };
  const next = /^ ?(\p{L}+|")/u.exec(after)?.[1]?.toLowerCase() ?? "";
  const hasCents = /[.,]\d\d-?$/.test(written);
  if (hasCents && !/\d/.test(joined) && next !== '"' && (next === "ea" || !units.has(next))) {
    return { kind: "price", end, amount };
  }
  const isCount = !joined || units.has(joined.toLowerCase()) || /^x\D*$/i.test(joined);
  return isCount ? { kind: "number", end, amount } : undefined;
}

export function means(word: Word | undefined, ...concepts: Concept[]): boolean {
  return word !== undefined && word.kind !== "code" && concepts.some((concept) => word.concepts.has(concept));
}

/** A test of what some words mean together, which holds if they have any of the concepts that it is given. */
export function meaningOf(words: Word[]): (...concepts: Concept[]) => boolean {
  return (...concepts) => words.some((word) => means(word, ...concepts));
}

/** Whether it is one of some words, given as sets or with spaces between them. */
export function says(word: Word | undefined, ...lists: (string | ReadonlySet<string>)[]): boolean {
  if (!word || word.lower.includes(" ")) return false;
  return lists.some((list) =>
    typeof list === "string" ? ` ${list} `.includes(` ${word.lower} `) : list.has(word.lower),
  );
}

export const isWord = (word: Word | undefined) => word?.kind === "word";
export const isPrice = (word: Word | undefined) => word?.kind === "price";
export const isNumber = (word: Word | undefined) => word?.kind === "number";
export const isMark = (word: Word | undefined) => word?.kind === "mark";
export const isFigure = (word: Word | undefined) => isNumber(word) || isPrice(word);

export function textOf(words: Word[]): string {
  return words.map(({ text, gap }, at) => (at > 0 && gap !== "none" ? ` ${text}` : text)).join("");
}

export function markRead(words: Word[]): void {
  for (const word of words) word.isRead = true;
}

/** How far two cells share a column. It is negative where they do not. */
export function overlap(one: Cell, other: Cell): number {
  return Math.min(one.right, other.right) - Math.max(one.left, other.left);
}
