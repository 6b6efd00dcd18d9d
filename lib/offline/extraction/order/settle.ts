import { Decimal } from "decimal.js";
import type { Reading } from "../reading";
import type { Word } from "../text/words";
import { adjustmentKinds, type Charge } from "./charges";
import type { Basis, Item, Price } from "./item";

type Adjustment = { kind: (typeof adjustmentKinds)[number]; amount: Decimal };
/** What the words leave open. With `isOther`, an amount such as "$3.459" has its less likely value. */
type Assumption = { basis?: Basis; isOther?: boolean };

const zero = new Decimal(0);
const sum = (values: Decimal[]) => values.reduce((total, value) => total.plus(value), zero);

/**
 * Totals are refined down the page (before tax, after tax, rounded) until payment begins, and what follows the payment
 * is a summary. So the total is the last one before the first payment.
 */
export function pickTotal(charges: Charge[]): Charge | undefined {
  const first = charges.find(({ kind, isCrowded }) => kind === "total" && !isCrowded);
  if (!first) return charges.find(({ kind }) => kind === "total");
  const later = charges.slice(charges.indexOf(first));
  const paidAt = later.findIndex(({ kind, value }) => kind === "payment" && !value.isZero());
  const unpaid = paidAt < 0 ? later : later.slice(0, paidAt);
  return unpaid.findLast(({ kind, isCrowded, value }) => kind === "total" && !isCrowded && !value.isZero()) ?? first;
}

/**
 * Settles what the words leave open: whether "3 mugs $12" is the price of one or of all, and whether a tax is added or
 * already included. The text's own total decides between such readings; no figure is ever changed to suit it.
 */
export function settle(items: Item[], charges: Charge[], total: Charge | undefined) {
  const isPriced = items.length > 0 && items.every(({ prices }) => prices[0]);
  const subtotal = charges.find(({ kind }) => kind === "subtotal")?.value;
  const choices = [
    charges,
    charges.filter(({ word }) => !total || word.start < total.word.start),
    charges.filter(({ word }) => word.kind !== "percent"),
    charges.filter(({ kind }) => kind !== "tax"),
    charges.map((charge): Charge => (charge.kind === "saving" ? { ...charge, kind: "discount" } : charge)),
  ];
  const assumptions: Assumption[] = [{}, { basis: "unit" }, { basis: "line" }, { isOther: true }];
  const readings = assumptions.map((assumption) => {
    const prices = items.map((item) => unitPrice(item, assumption));
    const goods = sum(items.map(({ qty }, at) => (prices[at] ?? zero).times(qty ?? 1).toDecimalPlaces(2)));
    const options = choices.map((choice) => adjustmentsOf(choice, goods));
    const makesTotal = (option: Adjustment[]) =>
      total?.value
        .minus(goods)
        .minus(sum(option.map(({ amount }) => amount)))
        .abs()
        .lt(0.005);
    const fitting = isPriced ? options.find(makesTotal) : undefined;
    return {
      prices,
      goods,
      adjustments: fitting ?? options[0] ?? [],
      makesTotal: Boolean(fitting),
      makesSubtotal: isPriced && Boolean(subtotal?.eq(goods)),
    };
  });
  const chosen = readings.find(({ makesTotal }) => makesTotal) ?? readings.find(({ makesSubtotal }) => makesSubtotal);
  const { prices = [], goods = zero, adjustments = [], makesTotal = false } = chosen ?? readings[0] ?? {};
  const outweighsGoods = isPriced && adjustments.some(({ amount }) => amount.gte(goods));
  /** It `isConfirmed` if a total or a subtotal of the text bears the items out. */
  return { prices, adjustments, makesTotal, outweighsGoods, isConfirmed: Boolean(chosen) };
}

/** A rate with no amount of its own applies to the sum so far. */
function adjustmentsOf(charges: Charge[], goods: Decimal): Adjustment[] {
  const stated = new Set(charges.filter(({ word }) => word.kind !== "percent").map(({ kind }) => kind));
  let running = goods;
  return charges.flatMap(({ kind: chargeKind, word, value }) => {
    const kind = adjustmentKinds.find((one) => one === chargeKind);
    if (!kind || (word.kind === "percent" && (stated.has(kind) || goods.isZero()))) return [];
    const size = word.kind === "percent" ? running.times(value).div(100).toDecimalPlaces(2) : value;
    const amount = kind === "discount" ? zero.minus(size.abs()) : size;
    running = running.plus(amount);
    return [{ kind, amount }];
  });
}

function unitPrice({ prices, qty }: Item, { basis, isOther }: Assumption): Decimal | undefined {
  const price: Price | undefined = prices.find(({ per }) => per === "unit") ?? prices[0];
  if (!price) return undefined;
  const { isOpen, alternatives = [] } = price.word?.amount ?? {};
  const value = (isOther && isOpen && alternatives[0]) || price.value;
  // Of two prices, the first is for one.
  const per = price.per !== "open" ? price.per : prices[1] ? "unit" : (basis ?? price.likely ?? "unit");
  return per === "line" && qty && !qty.isZero() ? value.div(qty) : value;
}

/** The doubt about an amount that can be read in two ways. */
export function doubtAmount(word: Word | undefined, pointer: string): Reading["doubts"] {
  const { value, alternatives: [other] = [], isOpen, currency } = word?.amount ?? {};
  return other && (isOpen || !currency) ? [{ pointer, message: `"${word?.text}" may be ${value} or ${other}.` }] : [];
}
