import { Decimal } from "decimal.js";
import { z } from "zod";

const orNull = <T>(schema: z.ZodType<T>) => schema.nullable().catch(null);
const listOf = <T>(schema: z.ZodType<T>, empty: T) => z.array(schema.catch(empty)).catch([]);

const [text, number] = [orNull(z.string()), orNull(z.number())];

/** What orders and invoices share. Any value may be null or absent, so reading one never fails. */
const billSchema = z.object({
  items: listOf(z.object({ sku: text, name: text, qty: number, price: number }), {
    sku: null,
    name: null,
    qty: null,
    price: null,
  }),
  adjustments: listOf(z.object({ kind: text, amount: number, rate: number }), { kind: null, amount: null, rate: null }),
  total: number,
  currency: text,
  amount_due: number,
});

export type Bill = z.infer<typeof billSchema>;
export type Item = Bill["items"][number];

export function readBill(data: object): Bill {
  return billSchema.parse(data);
}

/** Wide enough that no product or sum on a bill is rounded. */
export const Exact = Decimal.clone({ precision: 64 });

export function add(values: Decimal.Value[]): Decimal {
  return values.reduce<Decimal>((sum, value) => sum.plus(value), new Exact(0));
}

/** Whether `written` is `exact` rounded up or down to `places` decimals, as tills and tax laws variously do. */
export function roundsTo(exact: Decimal, written: Decimal.Value, places: number): boolean {
  return exact.minus(written).abs().lt(`1e-${places}`);
}

export function percentOf(base: Decimal.Value, rate: Decimal): Decimal {
  return Exact.mul(base, rate).div(100).abs();
}

/** What a bill's adjustments come to: all of them, or those of one kind. */
export function adjustmentsOf({ adjustments }: Pick<Bill, "adjustments">, kind?: string): Decimal {
  return add(adjustments.filter((one) => !kind || one.kind === kind).map(({ amount }) => amount ?? 0));
}

/** What an item comes to by its own quantity and price. */
export function productOf({ qty, price }: Item): Decimal {
  return Exact.mul(price ?? 0, qty ?? 1);
}

/** Whether the items and adjustments make a figure, give or take what rounding each unit price could come to. */
export function comesTo(
  { items }: Bill,
  adjustments: Bill["adjustments"],
  figure: Decimal.Value,
  places: number,
): boolean {
  if (items.length === 0 || items.some(({ price }) => price === null)) return false;
  const units = items.reduce((count, { qty }) => count + Math.ceil(Math.abs(qty ?? 1)), adjustments.length);
  const sum = add([...items.map(productOf), ...adjustments.map(({ amount }) => amount ?? 0)]);
  return sum
    .minus(figure)
    .abs()
    .lte(units / 2 / 10 ** places);
}
