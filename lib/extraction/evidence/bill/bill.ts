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
  adjustments: listOf(z.object({ kind: text, amount: number }), { kind: null, amount: null }),
  total: number,
  currency: text,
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

/** Where a price was worked out from a line total, the line total is what counts. */
export function sumOf({ items, adjustments }: Bill, matches: ({ lineTotal?: Decimal } | undefined)[] = []) {
  const lines = items.map(({ qty, price }, index) => matches[index]?.lineTotal ?? Exact.mul(price ?? 0, qty ?? 1));
  return { lines, items: add(lines), adjustments: add(adjustments.map(({ amount }) => amount ?? 0)) };
}
