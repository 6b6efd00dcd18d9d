import type { Decimal } from "decimal.js";
import { quote } from "@/lib/text/spans";
import { add, percentOf } from "../evidence/bill/bill";
import type { BillEvidence } from "../evidence/bill/check-bill";
import { type Figure, hasSize, kindsOf } from "../evidence/bill/figures";
import { means } from "../evidence/words";
import type { Breach } from "./breach";

/** Something that may be added to the answer's total, or taken off it. */
type Step = {
  figure: Figure;
  /** Signed, in the currency's smallest unit. */
  units: number;
  /** A label or a rate shows that it is a charge. */
  isCharge: boolean;
  /** We worked it out, so the text may have rounded it otherwise. */
  isRounded?: true;
};

/** Only the figures nearest to the total are combined, which keeps the time constant. */
const few = 24;

/**
 * The total is the document's last word. It is not, if figures that the answer leaves unclaimed lead from it to another
 * sum: tax on a net total, or the rows of a second table. Payments, deposits and old balances lead to no total.
 */
export function totalIsFinal(evidence: BillEvidence): Breach[] {
  const { total, bill, figures, claimed, inRows, places, source } = evidence;
  if (!total || bill.total === null) return [];
  const unclaimed = figures.filter((figure) => !claimed.has(figure) && !figure.value.isZero());
  const distance = ({ start }: Figure) => Math.abs(start - total.start);
  unclaimed.sort((a, b) => distance(a) - distance(b));

  const amounts = unclaimed.filter((figure) => !inRows.has(figure) && isAmount(figure));
  const possibleSums = amounts.filter(({ role }) => role !== "aside" && role !== "included" && role !== "payment");
  const sums = Map.groupBy(possibleSums, ({ value }) => unitsOf(value, places));
  const own = unitsOf(bill.total, places);

  const rates = stepsByRate(evidence, unclaimed);
  const steps = stepsByAmount(evidence, amounts.slice(0, few), rates);
  const hasTax = bill.adjustments.some(({ kind }) => kind === "tax");
  const taxes = hasTax
    ? []
    : [...rates.filter(({ figure }) => !kindsOf(figure).includes("discount")), ...taxColumn(evidence, unclaimed)];

  for (const path of [...pathsThrough(steps), ...taxes.map((step) => [step])]) {
    const reached = path.reduce((sum, { units }) => sum + units, own);
    const near = path[0]?.isRounded ? [reached, reached - 1, reached + 1] : [reached];
    const later = near.flatMap((units) => sums.get(units) ?? []).find((figure) => isReachedBy(figure, path, total));
    if (!later || reached === own) continue;
    const [by, to] = [path[0]?.figure, later].map((figure) => quote(source.text, figure?.labelled));
    const message = `The text goes on from ${bill.total}, by ${by}, to ${to}. Give the final total, with all that leads to it.`;
    return [{ pointer: "/total", message }];
  }
  return [];
}

function unitsOf(value: Decimal | number, places: number): number {
  return Math.round(Math.abs(Number(value)) * 10 ** places);
}

/** Money, or a number that has a cell to itself. */
function isAmount({ sort, cell, start, end }: Figure): boolean {
  return sort === "money" || (sort === "plain" && cell.start === start && cell.end === end);
}

/** What each rate in the text would come to on the answer's total. */
function stepsByRate({ bill, places }: BillEvidence, unclaimed: Figure[]): Step[] {
  const rates = unclaimed.filter(({ sort, role }) => sort === "percent" && (!role || role === "charge")).slice(0, few);
  const stepOf = (figure: Figure): Step => {
    return {
      figure,
      units: unitsOf(percentOf(bill.total ?? 0, figure.value), places),
      isCharge: true,
      isRounded: true,
    };
  };
  return rates.map(stepOf);
}

function stepsByAmount({ bill, figures, places }: BillEvidence, amounts: Figure[], rates: Step[]): Step[] {
  const total = bill.total ?? 0;
  const repeats = new Set(
    [total, ...bill.adjustments.map(({ amount }) => amount ?? 0)].map((one) => unitsOf(one, places)),
  );
  const firstWritten = figures.find((figure) => figure.sort === "money" && hasSize(figure, total))?.start ?? 0;

  return amounts.flatMap((figure): Step[] => {
    const { role, value, start } = figure;
    const units = unitsOf(value, places);
    const [kind] = kindsOf(figure);
    if (repeats.has(units) || role === "aside" || role === "payment") return [];
    if (kind)
      return [{ figure, units: kind === "discount" || (value.isNeg() && total > 0) ? -units : units, isCharge: true }];
    // In unknown words, what is taken off is more likely a deposit than a discount.
    const isCharge = rates.some((rate) => Math.abs(rate.units - units) <= 1);
    return start > firstWritten && (isCharge || !value.isNeg()) ? [{ figure, units, isCharge }] : [];
  });
}

/** The tax that the rows give one by one. */
function taxColumn({ inRows, places }: BillEvidence, unclaimed: Figure[]): Step[] {
  const column = unclaimed.filter(
    (figure) => inRows.has(figure) && figure.sort === "money" && kindsOf(figure).includes("tax"),
  );
  const units = unitsOf(add(column.map(({ value }) => value)), places);
  return column[0] ? [{ figure: column[0], units, isCharge: true, isRounded: true }] : [];
}

/** Each step alone, every two together, and every three charges. */
function pathsThrough(steps: Step[]): Step[][] {
  const pairsOf = (some: Step[]) => some.flatMap((one, at) => some.slice(at + 1).map((other) => [one, other]));
  const charges = steps.filter(({ isCharge }) => isCharge);
  const triples = charges.flatMap((one, at) => pairsOf(charges.slice(at + 1)).map((pair) => [one, ...pair]));
  return [...steps.map((step) => [step]), ...pairsOf(steps), ...triples];
}

/** The less that words say of the steps, the more they must say of the sum. */
function isReachedBy(sum: Figure, path: Step[], total: Figure): boolean {
  if (path.some(({ figure }) => figure === sum)) return false;
  const follows = path.every(({ figure }) => figure.start < sum.start);
  // What is taken off in ambiguous words may be a payment on account.
  if (path.some(({ units }) => units < 0)) return sum.role === "total";
  if (path.every(({ isCharge }) => isCharge))
    return sum.role === "total" || (follows && (sum.role !== "subtotal" || isNetToPay(sum)));
  const isCalledTotal = sum.role === "total" && means(sum.label, "total", "gross") && !means(sum.label, "due");
  return isCalledTotal || (follows && !total.role && !sum.role && sum.cell.line.at - total.cell.line.at < 6);
}

/** "Net" also names what is left at the very end. It is then the only word for money in its label. */
function isNetToPay({ label }: Figure): boolean {
  return means(label, "net") && !means(label, "subtotal", "total", "amount", "without");
}
