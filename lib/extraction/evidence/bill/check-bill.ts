import type { Decimal } from "decimal.js";
import { holds, type Span } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import type { Source } from "../source";
import { checkAdjustments } from "./adjustments";
import { add, adjustmentsOf, type Bill, percentOf, productOf } from "./bill";
import { checkCurrency } from "./currency";
import type { Figure } from "./figures";
import { type Assignment, assignRows, lineTotals, reportItems } from "./items";
import { type Page, readPage } from "./page";
import { checkAmountDue, checkTotal } from "./total";

/** A bill's money and the figures that bear it out. The rules of a bill are judged on this. */
export type BillEvidence = Page &
  Assignment & {
    /** What each item comes to. */
    lines: Decimal[];
    /** Every figure in the items' rows of a table, claimed or not. */
    inRows: Set<Figure>;
    total: Figure | undefined;
    /** The items and adjustments make the record's total. */
    addsUp: boolean;
    /** They do, and that total is the text's, apart from any row. */
    isSettled: boolean;
  };

/**
 * Looks for one assignment of the text's figures that supports the whole answer: a row for each item, a figure for each
 * adjustment, and the total. It does not read the bill for itself. No figure serves twice.
 */
export function checkBill(findings: Findings, source: Source, bill: Bill, fields: Span[]): BillEvidence {
  const page = readPage(source, bill, fields);
  const assignment = assignRows(page);
  reportItems(findings, page, assignment);
  checkAdjustments(findings, page, assignment);
  const total = checkTotal(findings, page, assignment);
  checkAmountDue(findings, page, total);
  checkCurrency(findings, page, assignment);

  const lines = lineTotals(page, assignment);
  const isRowsOwn = assignment.rows.some((row) => [row?.price?.figure, row?.amount?.figure].includes(total));
  const addsUp = makesTotal(page, lines);
  return {
    ...page,
    ...assignment,
    lines,
    inRows: figuresInRows(assignment),
    total,
    addsUp,
    isSettled: addsUp && total !== undefined && (total.role !== undefined || !isRowsOwn),
  };
}

function figuresInRows({ rows }: Assignment): Set<Figure> {
  const figures = rows.flatMap((row) => {
    const lines = [row?.price, row?.amount].map((offer) => offer?.figure.cell.line);
    const own = row?.offers.filter(
      ({ figure, stretch }) => holds(stretch.near, figure.start) || lines.includes(figure.cell.line),
    );
    return own?.map(({ figure }) => figure) ?? [];
  });
  return new Set(figures.filter(({ cell }) => cell.line.cells.length > 2));
}

/** Exactly, but for the document's own rounding: half a cent for each figure that it had to round. */
function makesTotal({ bill, figures, places }: Page, lines: Decimal[]): boolean {
  if (bill.total === null || bill.items.length === 0 || bill.items.some(({ price }) => price === null)) return false;
  const items = add(lines);
  const excess = add([items, adjustmentsOf(bill)]).minus(bill.total);
  const rates = figures.filter(({ sort }) => sort === "percent").slice(-20);
  const hasRoundedRate = rates.some(({ value }) => percentOf(items, value).dp() > places);
  const roundedLines = bill.items.filter(
    (item, index) => productOf(item).dp() > places || !lines[index]?.eq(productOf(item)),
  );
  const roundings = roundedLines.length + (hasRoundedRate ? 2 * bill.adjustments.length : 0);
  return excess.abs().lte(roundings / 2 / 10 ** places);
}
