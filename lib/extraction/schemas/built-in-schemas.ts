import { z } from "zod";
import { fromZod } from "@/lib/json/schema/schema";
import type { RecordKind } from "../findings";
import type { RecordSchema } from "./record-schema";

// Formats are refinements, because the patterns that Zod would publish for them use syntax that providers refuse.
const email = z
  .string()
  .refine((text) => /^[^\s@]+@[^\s@]+$/.test(text), "must be an e-mail address")
  .nullable();

const date = z
  .string()
  .refine((text) => z.iso.date().safeParse(text).success, "must be a date written as YYYY-MM-DD")
  .meta({ format: "date" })
  .nullable();

const currency = z.string().nullable().describe("ISO 4217 code, such as USD");

const party = z.strictObject({ name: z.string().nullable(), email });

const item = z.strictObject({
  sku: z.string().nullable(),
  name: z.string(),
  qty: z.number().nullable(),
  price: z.number().nullable().describe("Price of one unit"),
});

const adjustment = z.strictObject({
  kind: z.enum(["shipping", "tax", "discount", "fee", "rounding"]),
  amount: z.number().describe("Signed: a discount is negative"),
});

/** What orders and invoices share, and the sum rule reads. */
const bill = {
  items: z.array(item),
  total: z.number().nullable(),
  currency,
  adjustments: z.array(adjustment).optional().describe("Only those that the text states"),
};

export const orderSchema = z.strictObject({ order_id: z.string().nullable(), customer: party, ...bill });

export type Order = z.infer<typeof orderSchema>;

const invoiceSchema = z.strictObject({
  invoice_number: z.string().nullable(),
  issue_date: date,
  due_date: date,
  vendor: party,
  customer: party,
  ...bill,
});

const productSchema = z.strictObject({
  name: z.string().nullable(),
  brand: z.string().nullable(),
  sku: z.string().nullable(),
  price: z.number().nullable(),
  currency,
  in_stock: z.boolean().nullable(),
  features: z.array(z.string()),
});

const personSchema = z.strictObject({
  name: z.string().nullable(),
  email,
  age: z.int().min(0).max(150).nullable(),
  preferences: z.array(z.string()).describe("What the person likes, one thing an entry"),
});

const billGuidance = [
  "List each item once. `price` is for one unit: where only a line's total is given, divide it by the quantity.",
  "`qty` is 1 where none is stated. A bare $ is USD. `total` is the total that the text states, never your own sum.",
  "Shipping, tax, discounts, fees and rounding are `adjustments`, not items. Tax included in the prices is neither.",
].join("\n");

function builtIn(kind: RecordKind, definition: z.ZodType, guidance?: string): RecordSchema {
  const schema = fromZod(definition);
  return { name: kind, builtIn: true, kind, schema, asked: schema.json, guidance };
}

export const builtInSchemas = {
  order: builtIn("order", orderSchema, billGuidance),
  invoice: builtIn("invoice", invoiceSchema, billGuidance),
  product: builtIn("product", productSchema),
  person: builtIn("person", personSchema),
  any: {
    name: "any",
    builtIn: true,
    kind: "other",
    schema: null,
    asked: undefined,
    guidance: "Answer with one object that holds the facts in the text, under short snake_case keys of your choice.",
  },
} satisfies Record<string, RecordSchema>;
