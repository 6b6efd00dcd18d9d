import type { CurrencyMention } from "@/lib/text/money/amount";
import { endsPhrase } from "@/lib/text/money/around";
import { EXCHANGE_RATE } from "./cues";
import type { Place } from "./places";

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
