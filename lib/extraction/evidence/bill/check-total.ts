import { quote } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { markMissing } from "../check-values";
import { type Bill, type Item, sumOf } from "./bill";
import { evidenceOf, type Figure, readingsOf } from "./figure";
import type { Match, Reading } from "./match-item";
import type { Page } from "./read-page";
import { anyWord, words } from "./vocabulary";

const forAll = anyWord("agreed for_both for_all");

/** The last figure that the text calls a total, if it has the bill's total; or else a lump sum. */
export function findNamedTotal({ figures }: Page, { items, total }: Bill): Figure | undefined {
  if (total === null) return undefined;
  return figures.findLast((figure) => isTotal(figure) && says(figure, total)) ?? findLumpSum(figures, items, total);
}

/** Where several items have no prices, the text's only amount may be said to be for them all. */
function findLumpSum(figures: Figure[], items: Item[], total: number): Figure | undefined {
  if (items.length < 2 || items.some(({ price }) => price !== null)) return undefined;
  const [only, ...others] = figures.filter(({ sort }) => sort === "money");
  const isForAll = only && others.length === 0 && !only.role && forAll.test(only.label + only.after);
  return isForAll && says(only, total) ? only : undefined;
}

/** Runs once the items have claimed their line totals, so that any total still unused is the order's. */
export function checkTotal(findings: Findings, reading: Reading): void {
  const { page, bill, matches } = reading;
  const { total } = bill;
  const labelled = findNamedTotal(page, bill);
  const unused = page.figures.filter((figure) => isTotal(figure) && !page.used.has(figure) && !figure.value.isZero());
  const rival = labelled ? unused.findLast((later) => supersedes(later, labelled)) : unused.at(-1);

  if (total === null) {
    const stated = rival ?? findStatedSum(page, bill);
    if (!stated) return;
    const message = `The text states a total: ${quote(page.source.text, stated.labelled)}.`;
    findings.problems.push({ pointer: "/total", check: "evidence", message });
  } else if (rival) {
    markMissing(findings, "/total", `The text's total is ${quote(page.source.text, rival.labelled)}, not ${total}.`);
  } else {
    const figure =
      labelled ?? findWholeLine(bill, matches) ?? findUnlabelledTotal(page, total) ?? findClosingSum(reading);
    if (!figure) {
      markMissing(findings, "/total", `The text does not give ${total} as the total. Use null if it gives none.`);
      return;
    }
    page.used.add(figure);
    findings.evidence["/total"] = evidenceOf(figure, page.source.text);
  }
}

/** "Total $30, tax $2, grand total $32". A difference under 1% is taken for the rounding of cash. */
function supersedes(later: Figure, earlier: Figure): boolean {
  const isComparable = later.currency?.usual === earlier.currency?.usual && words.total.test(later.label);
  return isComparable && later.start > earlier.start && later.value.gt(earlier.value.abs().times(1.01));
}

/** "Three mugs for $30" gives the price and the total at once. */
function findWholeLine({ total, adjustments }: Bill, [only, ...others]: (Match | undefined)[]): Figure | undefined {
  const figure = only?.price.figure;
  if (!figure || others.length > 0 || adjustments.length > 0 || total === null) return undefined;
  const row = only.offers.find(({ figure }) => figure.column === "line total" && says(figure, total));
  if (row) return row.figure;
  const isWholeLine = only.lineTotal || (only.qty.figure?.value.eq(1) ?? true);
  return isWholeLine && says(figure, total) ? figure : undefined;
}

/** Where nothing is called a total, it may be an amount that is nothing else, or what was paid without change. */
function findUnlabelledTotal({ figures, used }: Page, total: number): Figure | undefined {
  const hasChange = figures.some(({ role, value }) => role?.is === "change" && !value.isZero());
  return figures.findLast((figure) => {
    if (used.has(figure) || !says(figure, total)) return false;
    if (figure.label.trim() === "=") return true;
    if (figure.role) return figure.role.is === "payment" && !hasChange;
    return figure.sort === "money" || (figure.sort === "plain" && /total/i.test(figure.before));
  });
}

/** The text's last amount is the total, under many a name, if the rest add up to it: "Net total", "to collect". */
function findClosingSum({ page: { figures, used }, bill }: Reading): Figure | undefined {
  const last = figures.findLast(({ sort }) => sort === "money");
  const { items, adjustments } = sumOf(bill);
  const isSum =
    bill.total !== null && bill.items.length + bill.adjustments.length > 1 && items.plus(adjustments).eq(bill.total);
  const isOtherwiseNamed = last?.role?.is === "aside" || /\bsub/i.test(last?.label ?? "");
  return isSum && last && !isOtherwiseNamed && !used.has(last) && says(last, bill.total ?? 0) ? last : undefined;
}

/** "Two lamps at $18, so $36" states a total without the word. */
function findStatedSum(page: Page, bill: Bill): Figure | undefined {
  const { items, adjustments } = sumOf(bill);
  const isOneLine = bill.items.length + bill.adjustments.length < 2;
  return isOneLine || items.isZero() ? undefined : findUnlabelledTotal(page, items.plus(adjustments).toNumber());
}

function isTotal({ role, sort }: Figure): boolean {
  return role?.is === "total" && sort !== "percent";
}

function says(figure: Figure, total: number): boolean {
  // "Total -$30" may have a dash, where "Total: -$30" has a minus.
  const isDash = total > 0 && !/[:\t] ?$/.test(figure.before);
  return readingsOf(figure).some(
    (reading) => reading.toNumber() === total || (isDash && reading.toNumber() === -total),
  );
}
