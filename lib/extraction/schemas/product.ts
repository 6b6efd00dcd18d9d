import { z } from "zod";
import { currency } from "./fields";

export const productSchema = z.strictObject({
  name: z.string().nullable(),
  brand: z.string().nullable(),
  sku: z.string().nullable(),
  price: z.number().nullable(),
  currency,
  in_stock: z.boolean().nullable(),
  features: z.array(z.string()),
});
