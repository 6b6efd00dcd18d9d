import { expect, test } from "vitest";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import { toStrictSchema } from "@/lib/models/structured/to-strict-schema";
import { fitSchema } from "../fit-schema";
import { builtInSchemas } from "./built-in-schemas";

const { invoice, order } = builtInSchemas;
const plain = {
  invoice_number: "R-12",
  issue_date: "2025-03-01",
  due_date: null,
  vendor: { name: "Alder GmbH", email: null },
  customer: { name: "Birch AG", email: null },
  items: [{ sku: null, name: "Sand", qty: 2, price: 50 }],
  total: 119,
  currency: "EUR",
  adjustments: [{ kind: "tax", amount: 19 }],
};

const withOptionalKeys = (or) => ({
  ...plain,
  vendor: { ...plain.vendor, tax_id: or("DE123456789") },
  customer: { ...plain.customer, tax_id: or("ATU12345678") },
  items: [{ ...plain.items[0], unit: or("t") }],
  adjustments: [{ ...plain.adjustments[0], rate: or(19) }],
  kind: or("credit_note"),
  po_number: or("PO-4"),
  iban: or("DE02120300000000202051"),
  amount_due: or(0),
});

test.each([plain, withOptionalKeys((value) => value)])("an invoice fits with or without its optional keys", (data) => {
  expect(fitSchema(data, invoice)).toStrictEqual({ data, problems: [], notes: [] });
});

test("a strict provider can say null for each optional key, which is then left out quietly", () => {
  const answer = withOptionalKeys(() => null);
  expect(fromJsonSchema(toStrictSchema(invoice.asked)).validate(answer).ok).toBe(true);
  expect(fitSchema(answer, invoice)).toStrictEqual({ data: plain, problems: [], notes: [] });
});

test("an order has none of an invoice's optional keys", () => {
  expect(JSON.stringify(order.asked)).not.toMatch(/"(tax_id|unit|rate|iban)"/);
});
