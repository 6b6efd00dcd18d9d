import type { Charge } from "./take-charges";

/**
 * Totals are refined down the page (before tax, after tax, rounded) until payment begins, and what follows the payment
 * is a summary. So the total is the last one before the first payment.
 */
export function pickTotal(charges: Charge[]): Charge | undefined {
  const alone = charges.filter(({ kind, crowded }) => kind === "total" && !crowded);
  const totals = alone.length > 0 ? alone : charges.filter(({ kind }) => kind === "total").slice(0, 1);
  const [first] = totals;
  if (!first) return undefined;
  const following = charges.slice(charges.indexOf(first));
  const paymentAt = following.findIndex(({ kind }) => kind === "payment");
  const unpaid = new Set(paymentAt < 0 ? following : following.slice(0, paymentAt));
  return totals.findLast((total) => unpaid.has(total) && !total.amount.value.isZero()) ?? first;
}
