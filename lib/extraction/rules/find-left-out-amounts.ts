import { holds, quote, spanAt } from "@/lib/text/spans";
import { sumOf } from "../evidence/bill/bill";
import { type Figure, isNameless, sizeOf } from "../evidence/bill/figure";
import type { Reading } from "../evidence/bill/match-item";
import { isLineTotal } from "../evidence/bill/rank-price";
import type { Breach } from "./check-rules";
import { bodyOf, leftOut } from "./left-out";

/** Amounts of money that the record does not account for. Sums, payments and asides need no accounting. */
export function findLeftOutAmounts(reading: Reading): Breach[] {
  const { page, bill, matches } = reading;
  const isSettled = reading.isBalanced && bill.total !== null;
  const body = bodyOf(reading);
  const repeatable = repeatableSizes(reading, isSettled);
  const itemAt = new Map(
    matches.flatMap((match, index) => (match?.price.figure ? [[plotOf(match.price.figure), index] as const] : [])),
  );

  function plotOf({ start }: Figure) {
    return spanAt(page.plots, start);
  }

  function judge(figure: Figure): Breach | undefined {
    if (figure.role?.is === "adjustment" || (!figure.role && figure.value.isNeg())) {
      // A tax that the total does not need is one that the prices include.
      const isAccountedFor = isSettled && (figure.role?.kinds.includes("tax") || repeatable.has(sizeOf(figure)));
      return isAccountedFor ? undefined : leftOut(page, figure.labelled, "adjustments");
    }
    if (figure.role || repeatable.has(sizeOf(figure))) return undefined;

    const plot = plotOf(figure);
    const index = plot && holds(plot.near, figure.start) && isNameless(figure) ? itemAt.get(plot) : undefined;
    const item = bill.items[index ?? -1];
    if (item && isLineTotal(figure)) {
      const message = `${item.qty ?? 1} at ${item.price} does not make the line's ${quote(page.source.text, figure)}.`;
      return { pointer: `/items/${index}/price`, message, inSource: true };
    }
    // A second figure by an item's price, with no name of its own, is a former price or the like.
    return item && isSettled ? undefined : leftOut(page, figure.labelled, "items");
  }

  return page.figures
    .filter((figure) => figure.sort === "money" && !figure.value.isZero() && !page.used.has(figure))
    .filter(({ start }) => holds(body, start))
    .flatMap((figure) => judge(figure) ?? []);
}

/** A text may restate its sums. Once they hold, it may restate any amount, as shops' pages do. */
function repeatableSizes({ page, bill, matches }: Reading, isSettled: boolean): Set<number | null> {
  const { items, adjustments } = sumOf(bill, matches);
  const sums = bill.items.length > 1 || isSettled ? [items.toNumber(), items.plus(adjustments).toNumber()] : [];
  const amounts = isSettled ? [...page.used].filter(({ sort }) => sort === "money").map(sizeOf) : [];
  return new Set([bill.total, ...sums, ...amounts]);
}
