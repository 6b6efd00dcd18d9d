import { z } from "zod";
import { bill, party } from "./fields";

export const orderSchema = z.strictObject({ order_id: z.string().nullable(), customer: party, ...bill });

export type Order = z.infer<typeof orderSchema>;
