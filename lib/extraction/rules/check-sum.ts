import type { Decimal } from "decimal.js";
import { add, Exact, sumOf } from "../evidence/bill/bill";
import type { Reading } from "../evidence/bill/match-item";
import { Priced } from "../evidence/bill/rank-price";
import type { Breach } from "./check-rules";

/** Items plus adjustments make the total. With some prices unstated, the rest must at least not exceed it. */
export function checkSum(reading: Reading): Breach[] {
  const { bill, matches, places } = reading;
  const priced = bill.items.filter(({ price }) => price !== null);
  if (bill.total === null || priced.length === 0) return [];

  const { lines, items, adjustments } = sumOf(bill, matches);
  const sum = items.plus(adjustments);
  const excess = sum.minus(bill.total);
  // Each line that comes to a fraction of a cent was rounded.
  const rounding = new Exact(`5e-${places + 1}`).times(lines.filter((line) => line.dp() > places).length);
  if ((priced.length === bill.items.length ? excess.abs() : excess).lte(rounding)) return [];

  const money = (value: Decimal) => value.toFixed(Math.max(places, value.dp()));
  const parts = bill.adjustments.length > 0 ? ` (${money(items)}) and adjustments (${money(adjustments)})` : "";
  const fault = `The items${parts} come to ${money(sum)}, but the total is ${money(new Exact(bill.total))}.`;
  const hint = hintFor(reading, excess);
  return [{ pointer: "/total", ...(hint ? { message: `${fault} ${hint}` } : { message: fault, inSource: true }) }];
}

/** Another honest reading of the same text that would make the sum hold. */
function hintFor({ bill, matches, page }: Reading, excess: Decimal): string | undefined {
  const overcounts = bill.items.map(({ qty, price }, index) => {
    const match = matches[index];
    const isSettled = match?.lineTotal || match?.offers.some((offer) => offer.price === Priced.perUnit);
    return Exact.mul(isSettled ? 0 : (price ?? 0), Exact.sub(qty ?? 1, 1));
  });
  if ([add(overcounts), ...overcounts].some((overcount) => overcount.eq(excess))) {
    return "A line total seems to be given as a unit price: divide it by the quantity.";
  }

  const isTaxSurplus = bill.adjustments.some(({ kind, amount }) => kind === "tax" && excess.eq(amount ?? 0));
  if (isTaxSurplus) return "Tax that the prices already include is no adjustment.";

  const listed = new Set(bill.adjustments.map(({ kind }) => kind));
  const lacking = page.figures.find((figure) => {
    const { role, sort, value } = figure;
    if (!role?.kinds[0] || page.used.has(figure)) return false;
    if (sort !== "percent") return value.abs().eq(excess.abs());
    return role.is === "adjustment" && !role.kinds.some((kind) => listed.has(kind));
  });
  return lacking && `The text mentions ${lacking.role?.kinds[0]}, which is not among the adjustments.`;
}
