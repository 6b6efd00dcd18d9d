import { Decimal } from "decimal.js";
import type { Bill } from "../evidence/bill/bill";
import type { Match } from "../evidence/bill/match-item";
import { Priced } from "../evidence/bill/rank-price";
import type { Breach, Reading } from "./check-rules";

/** Wide enough that no product or sum of JSON numbers on a bill is rounded. */
const Exact = Decimal.clone({ precision: 64 });

/** Where a price was worked out from a line total, the line total is what counts. */
export function sumOf({ items, adjustments }: Bill, matches: (Match | undefined)[] = []) {
  const lines = items.map(({ qty, price }, index) => matches[index]?.lineTotal ?? Exact.mul(price ?? 0, qty ?? 1));
  return { lines, items: add(lines), adjustments: add(adjustments.map(({ amount }) => amount ?? 0)) };
}

export function checkSum(reading: Reading): Breach[] {
  const { bill, matches, places } = reading;
  if (bill.total === null || bill.items.length === 0) return [];
  const { lines, items, adjustments } = sumOf(bill, matches);
  const sum = items.plus(adjustments);
  const excess = sum.minus(bill.total);
  // A line that comes to a fraction of a cent was rounded.
  const rounding = new Exact(`5e-${places + 1}`).times(lines.filter((line) => line.dp() > places).length);
  const isPriced = bill.items.every(({ price }) => price !== null);
  if ((isPriced ? excess.abs() : excess).lte(rounding)) return [];
  if (bill.items.every(({ price }) => price === null)) return [];

  const money = (value: Decimal.Value) => new Exact(value).toFixed(Math.max(places, new Exact(value).dp()));
  const parts =
    bill.adjustments.length > 0 ? `The items (${money(items)}) and adjustments (${money(adjustments)})` : "The items";
  const fault = `${parts} come to ${money(sum)}, but the total is ${money(bill.total)}.`;
  const hint = hintFor(reading, excess);
  return [{ pointer: "/total", message: hint ? `${fault} ${hint}` : fault, ...(!hint && { inSource: true }) }];
}

/** Another honest reading of the same text that would make the sum hold. */
function hintFor({ bill, matches, page }: Reading, excess: Decimal): string | undefined {
  const overcounts = bill.items.map(({ qty, price }, index) => {
    const match = matches[index];
    const isOpen = !match?.lineTotal && !match?.offers.some((offer) => offer.price === Priced.perUnit);
    return isOpen ? Exact.mul(price ?? 0, Exact.sub(qty ?? 1, 1)) : new Exact(0);
  });
  if (add(overcounts).eq(excess) || overcounts.some((overcount) => overcount.eq(excess))) {
    return "A line total seems to be given as a unit price: divide it by the quantity.";
  }
  const surplus = bill.adjustments.find(({ amount }) => excess.eq(amount ?? 0));
  if (surplus) return `If the prices already include the ${surplus.kind}, it is no adjustment.`;
  const unused = page.figures.filter((figure) => !page.used.has(figure) && figure.role?.kinds.length);
  const isListed = (kind: string) => bill.adjustments.some((adjustment) => adjustment.kind === kind);
  const lacking = unused.find(({ sort, value, role }) =>
    sort === "percent" ? !role?.kinds.some(isListed) : value.abs().eq(excess.abs()),
  );
  return lacking && `The text mentions a ${lacking.role?.kinds[0]} that is not among the adjustments.`;
}

function add(values: Decimal.Value[]): Decimal {
  return values.reduce<Decimal>((sum, value) => sum.plus(value), new Exact(0));
}
