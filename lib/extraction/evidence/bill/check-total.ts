import type { Findings } from "../../findings";
import { markMissing } from "../check-values";
import { quote } from "../spans";
import type { Bill } from "./bill";
import { evidenceOf, readingsOf } from "./figure-value";
import type { Match } from "./match-item";
import type { Figure } from "./read-figures";
import type { Page } from "./read-page";

/** The last figure that the text calls a total and that has this value. */
export function findLabelledTotal({ figures }: Page, total: number | null): Figure | undefined {
  return figures.findLast((figure) => isTotal(figure) && says(figure, total));
}

/** Runs once the items have taken their line totals, so that any total still unused is the order's. */
export function checkTotal(findings: Findings, page: Page, bill: Bill, matches: (Match | undefined)[]): void {
  const say = (figure: Figure) => quote(page.source.text, figure.labelled);
  const labelled = findLabelledTotal(page, bill.total);
  const unused = page.figures.filter((figure) => isTotal(figure) && !page.used.has(figure) && !figure.value.isZero());
  const rival = labelled
    ? unused.findLast(
        ({ start, value, currency }) =>
          start > labelled.start && value.gt(bill.total ?? 0) && currency?.usual === labelled.currency?.usual,
      )
    : unused.at(-1);

  if (bill.total === null) {
    const message = rival && `The text states a total: ${say(rival)}.`;
    if (message) findings.problems.push({ pointer: "/total", check: "evidence", message });
    return;
  }
  const figure = rival ? undefined : (labelled ?? findUnlabelledTotal(page, bill, matches));
  if (figure) {
    page.used.add(figure);
    findings.evidence["/total"] = evidenceOf(figure, page);
  } else if (rival) {
    markMissing(findings, "/total", `The text's total is ${say(rival)}, not ${bill.total}.`);
  } else {
    markMissing(findings, "/total", `The text does not state ${bill.total} as the total. Use null if it states none.`);
  }
}

/** Where nothing is called a total, it may be an amount that is nothing else, or what was paid. */
function findUnlabelledTotal(page: Page, { total, adjustments }: Bill, matches: (Match | undefined)[]) {
  const [only] = matches;
  if (matches.length === 1 && adjustments.length === 0 && only?.price.figure) {
    const isWholeLine = only.lineTotal || only.qty.figure?.value.eq(1) !== false;
    if (isWholeLine && says(only.price.figure, total)) return only.price.figure;
  }
  const hasChange = page.figures.some(({ role, value }) => role?.is === "change" && !value.isZero());
  const lastName = page.plots.at(-1)?.name.end ?? 0;
  return page.figures.findLast((figure) => {
    const { role, sort, start } = figure;
    if (page.used.has(figure) || !says(figure, total)) return false;
    if (role) return (role.is === "payment" && !hasChange) || (role.is === "subtotal" && adjustments.length === 0);
    // A bare number needs the word somewhere before it in its line: "Total: Price 30 *".
    return sort === "money" || (start > lastName && /total/i.test(figure.before));
  });
}

function isTotal({ role, sort }: Figure): boolean {
  return role?.is === "total" && sort !== "percent";
}

function says(figure: Figure, total: number | null): boolean {
  // "Total - $30" has a dash, not a minus.
  return (
    total !== null &&
    readingsOf(figure).some(
      (reading) => reading.eq(total) || (reading.eq(-total) && total > 0 && !/[:\t]\s*$/.test(figure.before)),
    )
  );
}
