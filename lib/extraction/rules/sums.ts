import type { Decimal } from "decimal.js";
import { holds, quote, startingIn } from "@/lib/text/spans";
import { add, adjustmentsOf, Exact, percentOf, productOf } from "../evidence/bill/bill";
import type { BillEvidence } from "../evidence/bill/check-bill";
import { isLineTotal } from "../evidence/bill/cues";
import { type Figure, hasSize, kindsOf } from "../evidence/bill/figures";
import { multiplies } from "../evidence/bill/objections";
import { meaningOf, means } from "../evidence/words";
import { type Breach, inSource } from "./breach";

/** Items plus adjustments make the total. With some prices unstated, the rest must at least not exceed it. */
export function sumsUp(evidence: BillEvidence): Breach[] {
  const { bill, lines, places } = evidence;
  if (bill.total === null || bill.items.every(({ price }) => price === null) || evidence.addsUp) return [];
  const [items, adjustments] = [add(lines), adjustmentsOf(bill)];
  const sum = items.plus(adjustments);
  if (bill.items.some(({ price }) => price === null) && sum.lte(bill.total)) return [];

  const money = (value: Decimal) => value.toFixed(Math.max(places, value.dp()));
  const parts = bill.adjustments.length > 0 ? ` (${money(items)}) and adjustments (${money(adjustments)})` : "";
  const fault = `The items${parts} come to ${money(sum)}, but the total is ${money(new Exact(bill.total))}.`;
  const hint = hintFor(evidence, sum.minus(bill.total));
  return hint ? [{ pointer: "/total", message: `${fault} ${hint}` }] : inSource("/total", fault);
}

/** A slip of the answer's that would explain the difference. */
function hintFor({ bill, rows, figures, source }: BillEvidence, excess: Decimal): string | undefined {
  const sum = excess.plus(bill.total ?? 0).toNumber();
  const other = figures.find((figure) => figure.role === "total" && hasSize(figure, sum) && figure.sort === "money");
  if (other)
    return `The text also has ${quote(source.text, other.labelled)}. The total is before payments and old balances.`;
  const surpluses = bill.items.map((item, at) =>
    rows[at]?.amount || rows[at]?.faults.qty ? 0 : productOf(item).minus(item.price ?? 0),
  );
  if (excess.gt(0) && [add(surpluses), ...surpluses].some((surplus) => excess.eq(surplus))) {
    return "A line total seems to be given as a unit price: divide it by the quantity.";
  }
  if (excess.eq(adjustmentsOf(bill, "tax")))
    return "The prices seem to include the tax: leave it out of the adjustments.";
  const isOneTooMany = bill.adjustments.some(({ amount }) => amount && excess.eq(amount));
  return isOneTooMany ? "One adjustment seems to be counted twice, or to be in the prices already." : undefined;
}

/** A line's own total is its quantity times its price, unless a discount or a tax on the line comes between. */
export function linesMultiply({ bill, rows, source, claimed, isBalanced }: BillEvidence): Breach[] {
  const hasLineCharges = bill.adjustments.some(({ kind }) => kind === "discount" || (kind === "tax" && !isBalanced));
  // Once the sum holds, only the other rows can show that a column is for the plain product.
  const productColumn = rows.find((row) => row && multiplies(row))?.amount?.figure.heading;
  return bill.items.flatMap(({ qty, price }, index) => {
    const row = rows[index];
    if (!row?.price || row.amount || row.faults.qty || row.faults.price) return [];
    const rest = { start: row.price.figure.end, end: row.stretch.near.end };
    const after = row.offers.map(({ figure }) => figure).filter(({ start }) => holds(rest, start));
    const line = after.find(
      (one) => one.sort === "money" && !one.role && !claimed.has(one) && isLineTotal(source, one),
    );
    const isExcused =
      (hasLineCharges && row.offers.length > 3) || (isBalanced && (after.length > 1 || !productColumn?.size));
    if (!line || isExcused) return [];
    return inSource(
      `/items/${index}/price`,
      `${qty ?? 1} at ${price} does not make the line's ${quote(source.text, line)}.`,
    );
  });
}

/** A bill's one subtotal is what its items come to, or the total less the charges under it, with tax or without. */
export function subtotalHolds({
  figures,
  rows,
  lines,
  claimed,
  total,
  source,
  bill,
  places,
  isSettled,
}: BillEvidence): Breach[] {
  const money = figures.filter(({ sort }) => sort === "money");
  const [subtotal, another] = money.filter(({ label, role }) => role === "subtotal" && means(label, "subtotal"));
  const unclaimed = money.filter((figure) => !claimed.has(figure) && figure.role && kindsOf(figure).length > 0);
  // Subtotals of sections, and several charges that the answer does not list, can make too many sums to judge.
  if (!subtotal || another || unclaimed.length > 1 || !total || !isSettled || claimed.has(subtotal)) return [];
  // Under the total, it sums something else, such as a table of taxes.
  if (subtotal.start > total.start || rows.some((row) => row && row.stretch.name.start > subtotal.start)) return [];

  const under = startingIn(money, { start: subtotal.end, end: total.start }).filter((figure) => claimed.has(figure));
  const charges = bill.adjustments.filter(
    ({ kind, amount }) => kind !== "tax" && under.some((one) => hasSize(one, amount ?? 0)),
  );
  const gross = new Exact(bill.total ?? 0).minus(adjustmentsOf({ adjustments: charges }));
  const other = unclaimed[0]?.value ?? 0;
  const sums = [add(lines), gross, gross.minus(adjustmentsOf(bill, "tax")), gross.minus(other), gross.plus(other)];
  if (sums.some((sum) => isAbout(sum, subtotal.value, lines.length + 1, places))) return [];
  const stated = quote(source.text, subtotal.labelled);
  return inSource("/items", `The items come to ${add(lines).toFixed(places)}, but the text has ${stated}.`);
}

/** A tax that the total does not need must be in the prices, and the text must say or show so. */
export function taxIsCounted(evidence: BillEvidence): Breach[] {
  const { figures, bill, claimed, source, total, inRows, isSettled } = evidence;
  if (!total || !isSettled || bill.adjustments.some(({ kind }) => kind === "tax")) return [];
  const taxes = figures.filter((figure) => kindsOf(figure).includes("tax") && !claimed.has(figure));
  const charged = taxes.filter((figure) => figure.role === "charge" && !figure.value.isZero() && !inRows.has(figure));
  const amount = charged.find(({ sort, start }) => sort === "money" && start < total.end + 200);
  const tax =
    amount ??
    charged.find(
      ({ sort, start, label, before }) =>
        sort === "percent" && (start < total.start || (means(label.union(before), "and") && start < total.end + 60)),
    );

  const amounts = taxes.filter(({ sort }) => sort === "money");
  // An exempt bill may still print a rate, and the whole total as the base of a tax of nothing.
  const isExempt = amounts.some(({ value }) => value.isZero()) && (!amount || hasSize(amount, bill.total ?? 0));
  const meanings = source.sentences().map((sentence) => meaningOf(source, sentence));
  const saysSo = meanings.some((one) => means(one, "gross") || (means(one, "included") && means(one, "tax", "price")));
  if (!tax || isExempt || saysSo || isShownIncluded(evidence, total, amounts.slice(-20))) return [];
  const stated = quote(source.text, tax.labelled);
  return inSource(
    "/total",
    `The text has ${stated}, which the total does not count, and nothing says that the prices include it.`,
  );
}

/** The total less the tax is printed too, or is what a printed rate was taken of. */
function isShownIncluded({ figures, places }: BillEvidence, total: Figure, taxes: Figure[]): boolean {
  const sizes = taxes.map(({ value }) => value.abs());
  return [...sizes, add(sizes)].some((tax) => {
    const net = total.value.abs().minus(tax);
    const shows = ({ sort, value }: Figure) =>
      sort === "percent"
        ? isAbout(percentOf(net, value), tax, 5, places)
        : sort === "money" && isAbout(net, value, 5, places);
    return !tax.isZero() && figures.slice(-300).some(shows);
  });
}

/** The same in size, give or take some of the currency's smallest unit. */
function isAbout(one: Decimal, other: Decimal, units: number, places: number): boolean {
  return one
    .abs()
    .minus(other.abs())
    .abs()
    .lte(units / 10 ** places);
}
