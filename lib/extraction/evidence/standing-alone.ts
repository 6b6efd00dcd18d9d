import type { Amount } from "@/lib/text/money/amount";
import { spanAt, spansMatching } from "@/lib/text/spans";

/** Dates, times, versions, phone numbers, addresses on the web: their digits are not numbers. */
const compounds =
  /(?<![\d.,])\d{1,12}(?:[-/:]\d{1,12}){2,8}|(?<!\d)\d{1,2}:\d\d|(?<![\d.])\d{1,4}\.\d{1,2}\.\d{1,4}|https?:\/\/\S+|(?<![\w.+-])[\w.+-]{1,64}@[a-z][\w-]*\.[a-z]/gi;

/** The start of a code such as "A4" or "WB-500". The "x" of "x2" and the "Qty" of "Qty-2" are not. */
const codePrefix = /(?<![a-z])(?!x$|qty|rs|rp)(?:[a-z]+_?|(?<![a-z])[a-z]{1,3}-)$/i;

/** The numbers that stand on their own, rather than inside another token. */
export function standingAlone(text: string, amounts: Amount[]): Amount[] {
  const notNumbers = spansMatching(text, compounds);
  return amounts.filter(({ start, number, currency }) => {
    if (currency && currency.start < number.start) return true;
    return !spanAt(notNumbers, number.start) && !codePrefix.test(text.slice(Math.max(0, start - 12), number.start));
  });
}
