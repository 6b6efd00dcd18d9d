import { quote } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, markMissing } from "../check-values";
import { derived } from "../located";
import { means } from "../words";
import { add, adjustmentsOf, comesTo } from "./bill";
import { evidenceOf, type Figure, hasSize } from "./figures";
import { type Assignment, isNegative, lineTotals } from "./items";
import type { Page } from "./page";

/** Finds the figure that is the bill's total, and claims it. Whether the text goes on to a later one is a rule's to say. */
export function checkTotal(findings: Findings, page: Page, assignment: Assignment): Figure | undefined {
  const { source, bill, figures } = page;
  const { total } = bill;
  const inRows = new Set(bill.items.length > 1 ? assignment.claimed : []);
  const named = figures.filter((figure) => figure.role === "total" && figure.sort === "money" && !inRows.has(figure));
  const last = named.findLast(({ label }) => means(label, "total", "gross") && !means(label, "due")) ?? named.at(-1);

  if (total === null) {
    const stated = last ?? statedSum(page, assignment);
    if (stated) contradict(findings, "/total", `The text states a total: ${quote(source.text, stated.labelled)}.`);
    return undefined;
  }

  const figure = named.findLast((one) => says(one, total, page)) ?? unnamedTotal(page, assignment, total, named);
  if (!figure) {
    const other = last && `The text's total is ${quote(source.text, last.labelled)}, not ${total}.`;
    markMissing(
      findings,
      "/total",
      other ?? `The text does not give ${total} as the total. Use null if it gives none.`,
    );
    return undefined;
  }
  assignment.claimed.add(figure);
  const isSigned = total < 0 && !figure.value.isNeg();
  findings.evidence["/total"] = isSigned
    ? derived(figure, "Negative, as it is a credit.")
    : evidenceOf(figure, source.text);
  return figure;
}

/** What is left to pay stands with a word for that, or is the total. */
export function checkAmountDue(findings: Findings, page: Page, total: Figure | undefined): void {
  const { source, figures, bill } = page;
  const due = bill.amount_due;
  if (due === null) return;
  const labelled = figures.filter(
    ({ label, sort, role }) => sort === "money" && role === "total" && means(label, "due"),
  );
  const own = figures.filter((figure) => figure.sort !== "percent" && says(figure, due, page));
  const other = labelled.at(-1);
  const later = own.findLast(({ role, start }) => start >= (total?.start ?? 0) && (!role || role === "total"));
  const figure = own.findLast((one) => labelled.includes(one)) ?? (other ? undefined : later);
  if (figure) findings.evidence["/amount_due"] = evidenceOf(figure, source.text);
  else if (other)
    markMissing(findings, "/amount_due", `The text has ${quote(source.text, other.labelled)}, not ${due}.`);
  else markMissing(findings, "/amount_due", `The text does not give ${due} as what is left to pay.`);
}

/** A credit note may be recorded with either sign. */
function says(figure: Figure, value: number, page: Page): boolean {
  if (!hasSize(figure, value)) return false;
  // "Total -$30" may have a dash, where "Total: -$30" has a minus.
  const isMinus =
    figure.value.isNeg() && !/\p{L} $/u.test(page.source.text.slice(Math.max(0, figure.start - 2), figure.start));
  if (value < 0 ? isNegative(figure, page) : !isMinus) return true;
  return page.isCreditNote;
}

/** An amount that is not called the total is one if the rest add up to it, or if it is "for all" of unpriced items. */
function unnamedTotal(page: Page, assignment: Assignment, total: number, named: Figure[]): Figure | undefined {
  const { bill, figures, places } = page;
  const own = figures.filter((figure) => figure.sort !== "percent" && says(figure, total, page));
  const hasChange = figures.some(({ label, value }) => means(label, "change") && !value.isZero());
  const isPaidInFull = ({ role, label }: Figure) => role === "payment" && !means(label, "change") && !hasChange;
  if (bill.items.every(({ price }) => price === null)) {
    const isLumpSum = ({ label, after }: Figure) => means(label, "forAll") || means(after, "forAll");
    return own.findLast((figure) => isLumpSum(figure) || (named.length === 0 && isPaidInFull(figure)));
  }
  if (!comesTo(bill, bill.adjustments, total, places))
    return own.findLast((figure) => named.length === 0 && isPaidInFull(figure));

  const isOnlyLine = bill.items.length === 1 && bill.adjustments.length === 0;
  const figure = own.findLast((one) => {
    if (assignment.claimed.has(one)) return isOnlyLine && one.sort === "money";
    if (one.role === "subtotal") return !means(one.label, "subtotal");
    return one.role === "payment"
      ? isPaidInFull(one)
      : one.role !== "aside" && (one.sort === "money" || one.cell.start === one.start);
  });
  // A later figure that is called the total overrules it, unless that only repeats a part of the sum.
  const parts = [add(lineTotals(page, assignment)).toNumber(), 0, ...bill.adjustments.map(({ amount }) => amount ?? 0)];
  const overrules = (other: Figure) =>
    means(other.label, "total", "gross") && !means(other.label, "due") && !parts.some((part) => hasSize(other, part));
  const later = figures.filter((other) => figure && other.start > figure.start && other.sort === "money");
  // A row's own amount is the total only if the text has no sum at all.
  const isOverruled =
    figure && assignment.claimed.has(figure)
      ? later.some(
          (other) =>
            (other.role === "total" || other.role === "subtotal") && !hasSize(other, total) && !other.value.isZero(),
        )
      : later.some((other) => other.role === "total" && overrules(other));
  return isOverruled ? undefined : figure;
}

/** "Two lamps at $18 and a bulb at $4, so $40" states a total without the word. */
function statedSum(page: Page, assignment: Assignment): Figure | undefined {
  const { bill, figures } = page;
  const sum = add([...lineTotals(page, assignment), adjustmentsOf(bill)]);
  if (sum.isZero()) return undefined;
  return figures.findLast((figure) => {
    if (figure.sort !== "money" || assignment.claimed.has(figure) || !hasSize(figure, sum.toNumber())) return false;
    return figure.role
      ? figure.role === "payment" || (figure.role === "subtotal" && !means(figure.label, "subtotal"))
      : true;
  });
}
