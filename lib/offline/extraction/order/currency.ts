import { findTerms } from "@/lib/text/lexicon/find-terms";
import type { Amount, CurrencyMention } from "@/lib/text/money/amount";
import { findCurrencies } from "@/lib/text/money/scan-money";
import type { Reading } from "../reading";

/** The currency of the first of the amounts that has one, or else one that stands by none: "Price (EUR)". */
export function pickCurrency(text: string, amounts: (Amount | undefined)[], language?: string): Reading<string | null> {
  const mention = amounts.find((amount) => amount?.currency)?.currency ?? findAnnounced(text);
  if (!mention) return { data: null, doubts: [] };

  // A code elsewhere in the text says which dollar "$" is. In Chinese, "¥" is the yuan.
  const capitals = new Set(text.match(/\b[A-Z]{3}(?!\w|-\w)/g));
  const code = mention.codes.find((one) => capitals.has(one) || (one === "CNY" && language === "zh")) ?? mention.usual;
  const message = `The currency could be any of ${mention.codes.join(", ")}.`;
  return { data: code, doubts: code ? [] : [{ pointer: "/currency", message }] };
}

/** A name or a "Rs" is too often something else, so it counts only after a word for money: "prices in euros". */
function findAnnounced(text: string): CurrencyMention | undefined {
  const isAnnounced = (start: number) => {
    const before =
      text
        .slice(Math.max(0, start - 40), start)
        .split(/[\n\d]/)
        .at(-1) ?? "";
    const isMoney = findTerms(before).some(
      ({ concepts }) => concepts.has("total") || concepts.has("price") || concepts.has("amount"),
    );
    return isMoney || /currency/i.test(before);
  };
  return findCurrencies(text.replaceAll("_", " ")).find(
    ({ form, start }) => form === "code" || /\p{Sc}/u.test(text[start] ?? "") || isAnnounced(start),
  );
}
