import type { CurrencyMention } from "@/lib/money/amount";
import { endsPhrase } from "@/lib/money/around";
import { resolveCurrency } from "@/lib/money/resolve-currency";
import { anyOf } from "../words";
import { EXCHANGE_RATE } from "./cues";
import type { Place } from "./places";

const PARTNER = new RegExp(
  `(?<=\\b${anyOf(`between, against, versus, vs, than, equals?, compare, convert, exchange, change, swap, buy, sell, get, need,
    want, meant?, are, is, do, what'?s`)} )(?:pounds?|sterling|won|rands?)\\b(?! of| silver)`,
  "gi",
);

/** Ordinary words that are money in a text that names another currency: "between pounds and yen". */
export function findPartners(text: string): CurrencyMention[] {
  return [...text.matchAll(PARTNER)].map(({ 0: name, index: start }) => ({
    start,
    end: start + name.length,
    form: "name",
    ...resolveCurrency(name),
  }));
}

/** Places that are named for their currencies: "the exchange rate between Mexico and Canada", "how much Canadian". */
export function findStandIns(text: string, places: Place[], named: CurrencyMention[]): Place[] {
  const foreign = places.filter(
    ({ code }) => !named.some(({ usual, codes }) => (usual ? usual === code : codes.includes(code))),
  );
  if (named.length + foreign.length > 2) return [];

  const rateAt = text.search(EXCHANGE_RATE);
  if (rateAt >= 0) {
    // In "I'm in Peru, what's the exchange rate in Chile", nothing says that the soles are meant.
    const isPair = named.length > 0 || foreign.some(({ end }) => text.slice(end, rateAt) === " ");
    return foreign.filter(({ start }) => isPair || start > rateAt);
  }
  return foreign.filter(
    ({ start, end }) =>
      named.length > 0 && /\bhow (?:much|many) $/i.test(text.slice(0, start)) && endsPhrase(text, end),
  );
}
