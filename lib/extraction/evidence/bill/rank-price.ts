import { holds } from "@/lib/text/spans";
import type { Plot } from "../divide-text";
import type { Figure } from "./figure";
import { anyWord, words } from "./vocabulary";

/** How plainly a figure states an item's price. Only an item's plainest can be its price. */
export const Priced = { not: 0, perhaps: 1, below: 2, beside: 3, perUnit: 4 } as const;

const measure = anyWord(
  "piece pop kilo kg pound lb litre liter metre meter dozen box bag bottle pack case head hour day night",
);
const perUnitOpening =
  /(?:@|à|(?<!\p{L})[x×]|\bje|unit[ _]?(?:price|cost)|price (?:each|per \w+)|(?:^|[^\d)\s]|\ue000) ?\beach(?: at| costs?| for)?|単価|单价|ละ)[\s:"]{0,4}$/iu;

/** Where a number without a currency or cents can be a price: straight after the name, a figure or "at". */
const priceOpening = /(?:[\ue000\ue001\d]|\b(?:at|for|is|x|à))\W{0,4}$/i;
const forAll = /^ for (?:both\b|all\b|the (?:lot|pair|set|two|three|four|five|six|\d|\ue000))/i;
const countsSomething = /^ ?(?!and\b|per\b|an?\b)[a-z]/i;

export function rankPrice(figure: Figure, plot: Plot): number {
  const { sort, role, before, after, column } = figure;
  const isNear = holds(plot.near, figure.start);
  if (sort === "percent" || column === "quantity" || column === "other") return Priced.not;
  if (sort === "free") return isNear && !role ? Priced.perhaps : Priced.not;
  if (sort === "plain") {
    const isPlaced =
      figure.start > plot.name.start && (before === "" || (isNear && priceOpening.test(before.slice(-8))));
    return isPlaced && figure.form === "digits" && !countsSomething.test(after) ? Priced.perhaps : Priced.not;
  }
  if (figure.end <= plot.near.start && !words.price.test(before)) return Priced.not;
  if (role?.is !== "aside" && isPerUnit(figure)) return Priced.perUnit;
  if (role && !(isNear && role.is === "total")) return isNear || before === "" ? Priced.perhaps : Priced.not;
  return isNear ? Priced.beside : Priced.below;
}

function isPerUnit({ before, after, column }: Figure): boolean {
  if (column) return column === "unit price";
  const [, word = "", noun = ""] = /^[ )]{0,2}(\/|[\p{L}/'’]+) ?(\p{L}*)/u.exec(after) ?? [];
  // "$5/kg", but not a list parted by slashes, nor the "/-" that ends a price in rupees.
  if (word === "/") return !/^ \/ (?!(?:kg|lb|unit|piece|each|ea)\b)|^\/-/.test(after);
  if (/^an?$/i.test(word) ? measure.test(noun) : words.perUnit.test(word) && !/^(?:unit|rate)/i.test(word)) return true;
  return perUnitOpening.test(before.slice(-24));
}

/** The text says outright that the figure is for the whole line. */
export function isLineTotal({ column, role, before, after }: Figure): boolean {
  if (column) return column === "line total";
  return role?.is === "total" || /(?<!unit|price)= *$/i.test(before) || forAll.test(after);
}
