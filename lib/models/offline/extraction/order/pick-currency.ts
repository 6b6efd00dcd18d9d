import type { Amount } from "@/lib/money/amount";
import { findCurrencies } from "@/lib/money/find-currencies";
import type { Reading } from "../reading";

/** What announces a currency that stands by no amount: "Price (EUR)", "Currency: CAD", "all prices in AUD". */
const ANNOUNCES = /(?:\(|\[|\b(?:in|are|currency|total|price|amount)[ :_]{1,3})$/i;

/** The currency of the first of the amounts that has one, or else the one that the text announces. */
export function pickCurrency(text: string, amounts: Pick<Amount, "currency">[]): Reading<string | null> {
  const mentions = findCurrencies(text);
  const announced = mentions.filter(({ start }) => ANNOUNCES.test(text.slice(Math.max(0, start - 12), start)));
  const mention = amounts.find(({ currency }) => currency)?.currency ?? announced[0];
  if (!mention) return { data: null, doubts: [] };
  // A code elsewhere in the text says which dollar "$" is.
  const spelt = mentions.find(
    ({ form, codes }) => form !== "symbol" && codes.length === 1 && mention.codes.includes(codes[0] ?? ""),
  );
  const code = spelt?.codes[0] ?? mention.usual;
  const message = `The currency could be any of ${mention.codes.join(", ")}.`;
  return { data: code, doubts: code ? [] : [{ pointer: "/currency", message }] };
}
