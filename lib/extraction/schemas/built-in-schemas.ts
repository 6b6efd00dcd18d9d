import type { z } from "zod";
import { fromZod } from "@/lib/json/schema";
import type { RecordKind } from "../findings";
import { invoiceSchema } from "./invoice";
import { orderSchema } from "./order";
import { personSchema } from "./person";
import { productSchema } from "./product";
import type { RecordSchema } from "./record-schema";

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
