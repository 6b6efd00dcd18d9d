import { readOrder } from "./order/read-order";
import type { Reading } from "./reading";
import { DATE, readDate } from "./text/dates";
import { leadingName } from "./text/person-name";
import { anyOf, EMAIL, pattern } from "./text/words";

const DUE = pattern`${anyOf("due(?:_date|_on|_by)? pay(?:able)?_(?:by|before)")}[\s:]{1,40}${DATE.source}`;
const DATED = anyOf("date(?:_of_issue|_issued)? dated issued(?:_on)?");
const ISSUED = pattern`(?<!(?:due|delivery|order|ship) )${DATED}[\s:]{1,40}${DATE.source}`;
const VENDOR = pattern`
  (?:${anyOf("vendor seller supplier from (?:issued|sold)_by")}:\s{1,40}|${anyOf("invoice")} (?:\S{1,40} )?from )
  (?<rest>.{1,120}(?:\n[^\n:]{0,80}@.{1,80})?)`;
const LETTERHEAD = /^\s*(?<rest>[^\n:]{2,120}(?:\n[^\n:]{0,80}@.{1,80})?)/;

/** An invoice is an order with dates and a vendor. */
export function readInvoice(text: string): Reading {
  const labelled = VENDOR.exec(text);
  const block = (labelled ?? LETTERHEAD.exec(text))?.groups?.rest ?? "";
  const name = leadingName(block) || null;
  const email = (name && EMAIL.exec(block.split(/\b(?:to|for)\b/)[0] ?? "")?.[0]) ?? null;

  // With the vendor out of the way, whoever else is named is the customer.
  const withoutVendor = [name, email].reduce<string>((rest, part) => (part ? rest.replaceAll(part, ";") : rest), text);
  const order = readOrder(withoutVendor.replace(/\bfrom ; to\b/i, "for"), "invoice");
  const { order_id, ...bill } = order.data;
  if (bill.items.length === 0 && bill.total === null) {
    return {
      data: { invoice_number: null, issue_date: null, due_date: null, vendor: bill.customer, ...bill },
      doubts: [],
    };
  }

  const [issued, due] = [ISSUED, DUE].map((rule) => readDate(rule.exec(text)?.[0] ?? ""));
  const unsure = {
    "/issue_date": issued
      ? issued.doubt
      : !due && DATE.test(text) && "The text has a date, but does not say which it is.",
    "/due_date": due?.doubt,
    "/vendor/name": name && !labelled && "No line is labelled with the vendor, so the letterhead was taken.",
  };
  const doubts = [
    ...order.doubts.map((doubt) => ({ ...doubt, pointer: doubt.pointer.replace("order_id", "invoice_number") })),
    ...Object.entries(unsure).flatMap(([pointer, message]) => (message ? [{ pointer, message }] : [])),
  ];
  const dates = { issue_date: issued?.value ?? null, due_date: due?.value ?? null };
  return { data: { invoice_number: order_id, ...dates, vendor: { name, email }, ...bill }, doubts };
}
