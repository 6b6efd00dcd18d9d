import { Decimal } from "decimal.js";
import { type AdjustmentKind, isAdjustment } from "./charge-kind";
import type { Basis, ItemDraft } from "./item-draft";
import type { Charge } from "./take-charges";

type Bill = { items: ItemDraft[]; charges: Charge[]; total: (Charge & { index: number }) | undefined };
type Adjustment = { kind: AdjustmentKind; amount: Decimal };

const ZERO = new Decimal(0);
const isNegligible = (difference: Decimal) => difference.abs().lt(0.005);
const sum = (values: Decimal[]) => values.reduce((total, value) => total.plus(value), ZERO);

/**
 * Settles what the words leave open: whether "3 mugs $12" is the price of one or of all, and whether a tax is added or
 * already included. The text's own total decides between such readings; no figure is ever changed to suit it.
 */
export function settle({ items, charges, total }: Bill) {
  const stated = adjustmentsOf(charges);
  const aboveTotal = total ? adjustmentsOf(charges.slice(0, total.index)) : stated;
  const withSavings = adjustmentsOf(charges.map((one) => (one.kind === "saving" ? { ...one, kind: "discount" } : one)));
  const choices = [stated, aboveTotal, stated.filter(({ kind }) => kind !== "tax"), withSavings];
  const subtotal = charges.find(({ kind }) => kind === "subtotal")?.amount.value;
  const isPriced = items.length > 0 && items.every(({ prices }) => prices.length > 0);

  const readings = ([undefined, "unit", "line"] as const).map((basis) => {
    const goods = sum(items.map((item) => lineTotal(item, basis)));
    const gap = total?.amount.value.minus(goods);
    const makesTotal = (choice: Adjustment[]) =>
      gap && isNegligible(gap.minus(sum(choice.map(({ amount }) => amount))));
    const adjustments = isPriced ? choices.find(makesTotal) : undefined;
    return { basis, adjustments, makesSubtotal: isPriced && Boolean(subtotal?.eq(goods)) };
  });
  const reading =
    readings.find(({ adjustments }) => adjustments) ?? readings.find(({ makesSubtotal }) => makesSubtotal);
  return {
    prices: items.map((item) => unitPrice(item, reading?.basis)),
    adjustments: (reading?.adjustments ?? stated).map(({ kind, amount }) => ({ kind, amount: amount.toNumber() })),
    outweighsGoods: isPriced && stated.some(({ amount }) => amount.gte(sum(items.map((item) => lineTotal(item))))),
    /** Whether a total or subtotal of the text bears the items out. */
    confirmed: Boolean(reading),
  };
}

function adjustmentsOf(charges: Charge[]): Adjustment[] {
  return charges.flatMap(({ kind, amount: { value } }) =>
    isAdjustment(kind) ? [{ kind, amount: kind === "discount" ? ZERO.minus(value.abs()) : value }] : [],
  );
}

function unitPrice({ prices, qty }: ItemDraft, basis: Basis | undefined): Decimal | undefined {
  const price = prices.find(({ per }) => per === "unit") ?? prices[0];
  if (!price) return undefined;
  // Of two prices, the first is for one.
  const assumed = prices.length > 1 ? "unit" : (basis ?? price.likely ?? "unit");
  const per = price.per === "open" ? assumed : price.per;
  return per === "line" && qty && !qty.isZero() ? price.value.div(qty) : price.value;
}

function lineTotal(item: ItemDraft, basis?: Basis): Decimal {
  return (unitPrice(item, basis) ?? ZERO).times(item.qty ?? 1).toDecimalPlaces(2);
}
