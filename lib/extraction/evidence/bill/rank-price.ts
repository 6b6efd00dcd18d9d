import type { Plot } from "../divide-text";
import type { Figure } from "./read-figures";
import { anyWord, words } from "./vocabulary";

/** How plainly a figure states an item's price. Only an item's plainest can be its price. */
export const Priced = { not: 0, perhaps: 1, below: 2, beside: 3, perUnit: 4 } as const;

const measure = anyWord(
  "piece kilo kg pound lb litre liter metre meter dozen box bag bottle pack case head hour day night",
);

export function rankPrice(figure: Figure, plot: Plot): number {
  const { sort, role } = figure;
  const isNear = figure.start >= plot.near.start && figure.start < plot.near.end;
  if (sort === "percent" || figure.column === "quantity" || figure.column === "other") return Priced.not;
  if (sort !== "money") return isNear && !role ? Priced.perhaps : Priced.not;
  if (figure.end <= plot.near.start && !words.price.test(figure.before)) return Priced.not;
  if (isPerUnit(figure) && role?.is !== "aside") return Priced.perUnit;
  if (role && !(isNear && role.is === "total")) return isNear || figure.before === "" ? Priced.perhaps : Priced.not;
  return isNear ? Priced.beside : Priced.below;
}

export function isPerUnit({ before, after, column }: Figure): boolean {
  if (column) return column === "unit price";
  const [, word = "", noun = ""] = /^[ )]{0,2}(\/|[\p{L}/'’]+) ?(\p{L}*)/u.exec(after) ?? [];
  if (word.startsWith("/")) return !/^ \/ |^\/-/.test(after);
  if (/^an?$/i.test(word) ? measure.test(noun) : words.perUnit.test(word) && !/^(?:unit|rate)/i.test(word)) return true;
  return /(?:@|[x×à]|\bje|unit (?:price|cost)|price (?:each|per \w+)|(?<![\d)] ?)\beach(?: at| costs?| for)?|単価|单价|ละ)[\s:]*$/i.test(
    before.slice(-25).replace(/\p{L}x\s*$/iu, ""),
  );
}

/** The text says outright that the figure is for the whole line. */
export function isLineTotal(figure: Figure): boolean {
  if (figure.column) return figure.column === "line total";
  return figure.role?.is === "total" || /= ?$/.test(figure.before) || /^ for (?:both|all|the)\b/i.test(figure.after);
}
