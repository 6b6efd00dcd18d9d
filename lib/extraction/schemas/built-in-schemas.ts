import { z } from "zod";
import { fromZod } from "@/lib/json/schema/schema";
import type { RecordKind, Rule } from "../findings";
import { billRules } from "../rules/bill-rules";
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

const taxpayer = party.extend({ tax_id: z.string().optional().describe("VAT or other tax number") });

const invoiceItem = item.extend({
  unit: z.string().optional().describe("Unit of the quantity as printed, such as kg or h"),
});

const invoiceAdjustment = adjustment.extend({
  rate: z.number().optional().describe("Percentage as printed: 19 for 19%"),
});

/** An optional key is there only where the document has it. */
const invoiceSchema = z.strictObject({
  invoice_number: z.string().nullable(),
  issue_date: date,
  due_date: date,
  vendor: taxpayer,
  customer: taxpayer,
  ...bill,
  items: z.array(invoiceItem),
  adjustments: z.array(invoiceAdjustment).optional().describe("Only those that the text states"),
  kind: z.enum(["invoice", "credit_note"]).optional().describe("What the document calls itself"),
  po_number: z.string().optional().describe("The customer's purchase order number"),
  iban: z.string().optional().describe("The account to pay into"),
  amount_due: z.number().optional().describe("What the document says is left to pay"),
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

const invoiceGuidance = [
  billGuidance,
  "`vendor` sells and `customer` buys. Give each name in full, with its legal form.",
  "`total` is this document's own total with tax, before prepayments and old balances, which are not adjustments.",
  "`amount_due` is what the document says is left to pay after those.",
  "Give one tax adjustment for each rate that the document adds up apart.",
  "A credit note has the `kind` credit_note. Keep the signs that it prints: do not negate its amounts yourself.",
  "Where a line has a discount, give either its net price, or its list price and a `discount` adjustment, never both.",
  "Where a price is for 100 or 1,000 units, divide it, so that `qty` times `price` is the line's amount.",
  "Give `kind`, `po_number`, `tax_id`, `iban`, `amount_due`, `unit` and `rate` only where the document states them.",
].join("\n");

/** Names the built-in schema whose checks and guidance a JSON Schema gets, so that a copy keeps them. */
export const kindKeyword = "x-kind";

function builtIn(kind: RecordKind, definition: z.ZodType, guidance?: string, rules: Rule[] = []): RecordSchema {
  const schema = fromZod(definition);
  const listed = { ...schema, json: { [kindKeyword]: kind, ...schema.json } };
  return { name: kind, builtIn: true, kind, schema: listed, asked: schema.json, guidance, rules };
}

export const builtInSchemas = {
  order: builtIn("order", orderSchema, billGuidance, billRules),
  invoice: builtIn("invoice", invoiceSchema, invoiceGuidance, billRules),
  product: builtIn("product", productSchema),
  person: builtIn("person", personSchema),
  any: {
    name: "any",
    builtIn: true,
    kind: "other",
    schema: null,
    asked: undefined,
    guidance: "Answer with one object that holds the facts in the text, under short snake_case keys of your choice.",
    rules: [],
  },
} satisfies Record<string, RecordSchema>;
