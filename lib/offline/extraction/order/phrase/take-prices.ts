import { Decimal } from "decimal.js";
import { amountFrom, NUMBER, PRICE } from "@/lib/offline/extraction/text/passage";
import { anyOf, pattern } from "@/lib/offline/extraction/text/words";
import type { Price } from "../item-draft";
import { type Scratch, take } from "./scratch";

const AT = anyOf("(?:priced_)?at à unit_(?:price|cost) unit(?==) (?:price|cost)_(?:each|per_\\p{L}+) each je");
const EACH = anyOf("each ea apiece a_piece a_pop chacun c/u");
const FOR_ONE_BEFORE = `@|[x×*](?= ?¤)|${AT}`;
const FOR_ONE_AFTER = String.raw`${EACH}\.?|(?:/ ?|${anyOf("per an?")} )\p{L}+`;
const FOR_ALL_BEFORE = `(?<!unit|price)=|${anyOf("(?:line_|sub)?total amount")}`;
const FOR_ALL_AFTER = anyOf("(?:in_)?total in_all altogether together for_(?:both|all|the_(?:lot|pair|set))");
const BEFORE = `(?<unit>${FOR_ONE_BEFORE})|(?<line>${FOR_ALL_BEFORE})|${anyOf("for price[ds]? cost(?:s|ing)? worth")}`;

/** A price with the words around it; then the ways in which words make a price of a bare number. */
const PRICED = [
  pattern`(?:(?:${BEFORE})(?:(?<=\p{L})=)?[ :]{0,3})?${PRICE}(?: ?(?:(?<each>${FOR_ONE_AFTER})|(?<all>${FOR_ALL_AFTER})))?`,
  pattern`(?<unit>@|${anyOf("(?:unit_)?price")}|\bat(?= ${NUMBER} *$))[ :]{0,3}${NUMBER}(?: ?(?:${FOR_ONE_AFTER}))?`,
  pattern`(?:\b(?:at|for) )?(?<![x×] ?)${NUMBER} ?(?<each>${anyOf("each apiece")}|per \p{L}+)(?! of)`,
  pattern`(?<line>=) ?${NUMBER} *$(?<=¦.*)`,
];
const FREE = pattern`(?:^ *|\b(?:for|is) )${anyOf("free(?:_of_charge)? no_charge")} *$`;

export function takePrices(scratch: Scratch): Price[] {
  const prices: Price[] = [];
  for (const rule of PRICED) {
    for (let match = take(scratch, rule); match; match = take(scratch, rule)) {
      const amount = amountFrom(scratch.passage, match.index);
      if (amount) prices.push({ value: amount.value, currency: amount.currency, ...basisOf(match) });
    }
  }
  return take(scratch, FREE) ? [{ value: new Decimal(0), currency: null, per: "unit" }] : prices;
}

function basisOf({ 0: words, groups: { unit, each, line, all } = {} }: RegExpExecArray): Pick<Price, "per" | "likely"> {
  if (each || (unit && !all)) return { per: "unit" };
  if (line || all) return { per: "line" };
  if (/^for/i.test(words)) return { per: "open", likely: "line" };
  return { per: "open", likely: /^price/i.test(words) ? "unit" : undefined };
}
