import type { Amount } from "@/lib/text/money/amount";
import type { Span } from "@/lib/text/spans";
import { quote, spansMatching } from "@/lib/text/spans";
import { derived, indexPlaces, type Located, type Places, quoted } from "./located";

export const free = /(?<![\w-])(?:free|no charge|gratis|gratuite?|kostenlos|complimentary)(?![\w-])/gi;
export const freeRule = '0 from "free".';

/** Evidence for an amount's own value. */
export function evidenceOfAmount(text: string, amount: Amount): Located {
  if (amount.form !== "subunit" && amount.form !== "scaled") return quoted(amount);
  return derived(amount, `${quote(text, amount)} in whole units.`);
}

/** Every number that the text bears out. */
export function indexNumbers(text: string, amounts: Amount[]): Places<number> {
  const readings = spansMatching(text, free).map((span): [number, Located] => [0, derived(span, freeRule)]);
  for (const amount of amounts) {
    const { value, alternatives, currency, end } = amount;
    // A number with more digits than a double holds is no evidence for its rounded neighbour.
    if (!value.eq(value.toNumber())) continue;
    for (const reading of [value, ...alternatives]) readings.push([reading.toNumber(), evidenceOfAmount(text, amount)]);
    if (value.isNeg() && currency) readings.push([-value.toNumber(), derived(amount, "The amount without its sign.")]);
    if (/^ ?(?:%|per ?cent)/.test(text.slice(end, end + 9))) {
      readings.push([value.div(100).toNumber(), derived(amount, "A percentage as a fraction.")]);
    }
    if (!currency) for (const cell of cellsIn(text, amount.number)) readings.push(cell);
  }
  return indexPlaces(readings);
}

/** In "[1,2]" and "Ann,30,5" the comma may part two numbers, as the ones around it do. */
function cellsIn(text: string, { start, end }: Span): [number, Located][] {
  const written = text.slice(start, end);
  const isInList = /[[,]/.test(text.charAt(start - 1)) || /^(?:\]|,\S)/.test(text.slice(end, end + 2));
  if (!isInList || !/^[\d.]+(?:,[\d.]+)+$/.test(written)) return [];
  return spansMatching(written, /[^,]+/g).map((cell) => [
    Number(written.slice(cell.start, cell.end)),
    quoted({ start: start + cell.start, end: start + cell.end }),
  ]);
}
