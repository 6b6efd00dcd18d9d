import { z } from "zod";
import { bill, date, party } from "./fields";

export const invoiceSchema = z.strictObject({
  invoice_number: z.string().nullable(),
  issue_date: date,
  due_date: date,
  vendor: party,
  customer: party,
  ...bill,
});
