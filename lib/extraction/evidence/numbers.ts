import type { Amount, CurrencyMention } from "@/lib/text/money/amount";
import { scanMoney } from "@/lib/text/money/scan-money";
import { quote, type Span, spanAt, spansMatching } from "@/lib/text/spans";
import { derived, indexPlaces, type Located, type Places, quoted } from "./located";
import type { Source } from "./source";
import { overwrite } from "./words";

export const freeRule = '0 from "free".';

/** The digits in these are not numbers. */
const notNumbers = [
  /(?<![\d.,])\d{1,12}(?:[-/:]\d{1,12}){2,8}/g, // a date, a time or a telephone number
  /(?<!\d)\d{1,2}:\d\d/g, // a time
  /(?<![\d.])\d{1,4}\.\d{1,2}\.\d{1,4}/g, // a date or a version
  /https?:\/\/[^\s"]+/g,
  /(?<![\w.+-])[\w.+-]{1,64}@[a-z][\w-]*\.[a-z]/gi,
];

/** The start of a code such as "A4" or "WB-500". The "x" of "x2" and the "Qty" of "Qty-2" are not. */
const codePrefix = /(?<![a-z])(?!x$|qty|rs|rp)(?:[a-z]+_?|(?<![a-z])[a-z]{1,3}-)$/i;

/** The numbers that stand on their own, outside the `hidden` spans. No number runs from one cell into the next. */
export function scanNumbers(
  { text, layout }: Source,
  hidden: Span[],
): { amounts: Amount[]; currencies: CurrencyMention[] } {
  const borders = layout.cells.filter(({ end }) => end < text.length).map(({ end }) => ({ start: end, end: end + 1 }));
  const visible = overwrite(text, [...hidden, ...borders], "\n");
  const { amounts, currencies } = scanMoney(visible);
  const compounds = notNumbers.map((pattern) => spansMatching(visible, pattern));
  const standsAlone = ({ start, number, currency }: Amount) => {
    if (currency && currency.start < number.start) return true;
    const isInCode = codePrefix.test(visible.slice(Math.max(0, start - 12), number.start));
    return !isInCode && !compounds.some((spans) => spanAt(spans, number.start));
  };
  return { amounts: amounts.filter(standsAlone), currencies };
}

/** Evidence for an amount's own value. */
export function evidenceOfAmount(text: string, amount: Amount): Located {
  if (amount.form !== "subunit" && amount.form !== "scaled") return quoted(amount);
  return derived(amount, `${quote(text, amount)} in whole units.`);
}

export function isPercent(text: string, { end }: Span): boolean {
  return /^\s?(?:[%％]|per ?cent)/i.test(text.slice(end, end + 9));
}

/** Accountants write a credit as "(64.20)" or "64.20 CR", and Japanese ones as "▲64". */
export function mayBeCredit(text: string, { start, end }: Span): boolean {
  const [before, after] = [text.slice(Math.max(0, start - 3), start), text.slice(end, end + 4)];
  return (/\(\p{Sc}? ?$/u.test(before) && /^ ?\)/.test(after)) || /^ ?CR\b/i.test(after) || /[▲△-] ?$/.test(before);
}

/** Where something is said to cost nothing. "Gluten-free" says no such thing. */
export function findFree({ text, terms }: Source): Span[] {
  return terms().filter(
    ({ concepts, start, end }) => concepts.has("free") && text[start - 1] !== "-" && text[end] !== "-",
  );
}

/** Every number that the text bears out. */
export function indexNumbers(source: Source): Places<number> {
  const { text } = source;
  const readings = findFree(source).map((span): [number, Located] => [0, derived(span, freeRule)]);
  for (const amount of source.money().amounts) {
    const { value, alternatives, currency } = amount;
    // A number with more digits than a double holds is no evidence for its rounded neighbour.
    if (!value.eq(value.toNumber())) continue;
    for (const reading of [value, ...alternatives]) readings.push([reading.toNumber(), evidenceOfAmount(text, amount)]);
    if (value.isNeg() && currency) readings.push([-value.toNumber(), derived(amount, "The amount without its sign.")]);
    if (value.gt(0) && (currency || value.dp() > 0) && mayBeCredit(text, amount)) {
      readings.push([-value.toNumber(), derived(amount, "Negative, as it is written as a credit.")]);
    }
    if (isPercent(text, amount))
      readings.push([value.div(100).toNumber(), derived(amount, "A percentage as a fraction.")]);
    if (!currency) for (const entry of entriesIn(text, amount.number)) readings.push(entry);
  }
  return indexPlaces(readings);
}

/** In "[1,2]" and "Ann,30,5" the comma may part two numbers, as the ones around it do. */
function entriesIn(text: string, { start, end }: Span): [number, Located][] {
  const written = text.slice(start, end);
  const isInList = /[[,]/.test(text.charAt(start - 1)) || /^(?:\]|,\S)/.test(text.slice(end, end + 2));
  if (!isInList || !/^[\d.]+(?:,[\d.]+)+$/.test(written)) return [];
  return spansMatching(written, /[^,]+/g).map((entry) => [
    Number(written.slice(entry.start, entry.end)),
    quoted({ start: start + entry.start, end: start + entry.end }),
  ]);
}
