import type { Charge } from "./take-charges";

/**
 * Totals are refined down the page (before tax, after tax, rounded) until payment begins, and what follows the payment
 * is a summary. So the total is the last one before the first payment.
 */
export function pickTotal(charges: Charge[]): (Charge & { index: number; doubt?: string }) | undefined {
  const totals = charges.flatMap((charge, index) => (charge.kind === "total" ? [{ ...charge, index }] : []));
  const alone = totals.filter(({ crowded }) => !crowded);
  const first = alone[0] ?? totals[0];
  if (!first) return undefined;

  const paidAt = charges.findIndex(({ kind }, index) => kind === "payment" && index > first.index);
  const unpaid = alone.filter(({ index, amount }) => (paidAt < 0 || index < paidAt) && !amount.value.isZero());
  const total = unpaid.at(-1) ?? first;
  const { value, alternatives, currency } = total.amount;

  if (!currency && alternatives[0]) return { ...total, doubt: `The total may be ${value} or ${alternatives[0]}.` };
  const isDisputed = total.crowded || totals.some(({ amount }) => !amount.value.eq(value));
  return isDisputed ? { ...total, doubt: "The text has more than one figure that may be the total." } : total;
}
