import type { Amount } from "@/lib/money/amount";
import { findCurrencies } from "@/lib/money/find-currencies";
import type { Reading } from "../reading";

/** What announces a currency that stands by no amount: "Price (EUR)", "Currency: CAD", "all prices in AUD". */
const ANNOUNCEMENT = /\b(?:currency|total|prices?|cost|amounts?)[^\n\d]{1,30}/gi;
const MOST_ANNOUNCEMENTS = 20;

/** The currency of the first of the amounts that has one, or else the one that the text announces. */
export function pickCurrency(text: string, amounts: Pick<Amount, "currency">[]): Reading<string | null> {
  const announcements = [...text.matchAll(ANNOUNCEMENT).take(MOST_ANNOUNCEMENTS)];
  const announced = announcements.flatMap(([words]) => findCurrencies(words.replaceAll("_", " ")));
  const mentions = [...amounts.flatMap(({ currency }) => currency ?? []), ...announced];
  const [mention] = mentions;
  if (!mention) return { data: null, doubts: [] };

  // A code elsewhere in the text says which dollar "$" is.
  const capitals = new Set(text.match(/\b[A-Z]{3}\b/g));
  const code = mention.codes.find((one) => capitals.has(one)) ?? mention.usual;
  const message = `The currency could be any of ${mention.codes.join(", ")}.`;
  return { data: code, doubts: code ? [] : [{ pointer: "/currency", message }] };
}
