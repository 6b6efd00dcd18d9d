import { minorUnits } from "@/lib/text/currencies/iso-currencies";
import type { Span } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { checkRules } from "../../rules/check-rules";
import type { Source } from "../read-source";
import { type Bill, sumOf } from "./bill";
import { checkAdjustments, claimAdjustments } from "./check-adjustments";
import { checkCurrency } from "./check-currency";
import { checkItems } from "./check-items";
import { checkTotal, findNamedTotal } from "./check-total";
import { type Page, readPage } from "./read-page";

/**
 * Checks the items, adjustments, total and currency of an order or invoice, and then the rules that bind them.
 * `fields` are the places of the record's other values, whose digits are no quantities or prices.
 */
export function checkBill(findings: Findings, source: Source, bill: Bill, fields: Span[]): void {
  const page = readPage(source, bill.items, fields);
  const places = minorUnits(bill.currency ?? "");
  const setting = { page, places, isBalanced: isBalanced(bill, page, places) };

  // The most plainly labelled figures are claimed first.
  const total = findNamedTotal(page, bill);
  if (total) page.used.add(total);
  const adjustments = claimAdjustments(page, bill);
  const reading = { ...setting, bill, matches: checkItems(findings, bill.items, setting) };

  checkAdjustments(findings, adjustments, reading);
  checkTotal(findings, reading);
  checkCurrency(findings, page, bill.currency);
  checkRules(findings, reading);
}

/** Whether the record's items make its total or a subtotal of the text, give or take rounded unit prices. */
function isBalanced(bill: Bill, { figures }: Page, places: number): boolean {
  if (bill.items.length === 0 || bill.items.some(({ price }) => price === null)) return false;
  const { items, adjustments } = sumOf(bill);
  const slack = bill.items.reduce((units, { qty }) => units + Math.ceil(Math.abs(qty ?? 1)), 0) / 2 / 10 ** places;
  if (bill.total !== null && items.plus(adjustments).minus(bill.total).abs().lte(slack)) return true;
  return figures.some(({ role, value }) => role?.is === "subtotal" && items.minus(value).abs().lte(slack));
}
