import { z } from "zod";

// Formats are refinements, because the patterns that Zod would publish for them use syntax that providers refuse.
export const email = z
  .string()
  .refine((text) => /^[^\s@]+@[^\s@]+$/.test(text), "must be an e-mail address")
  .nullable();

export const date = z
  .string()
  .refine((text) => z.iso.date().safeParse(text).success, "must be a date written as YYYY-MM-DD")
  .meta({ format: "date" })
  .nullable();

export const currency = z.string().nullable().describe("ISO 4217 code, such as USD");

export const party = z.strictObject({ name: z.string().nullable(), email });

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
export const bill = {
  items: z.array(item),
  total: z.number().nullable(),
  currency,
  adjustments: z.array(adjustment).optional().describe("Only those that the text states"),
};
