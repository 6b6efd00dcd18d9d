import { isLineTotal } from "../evidence/bill/rank-price";
import type { Figure } from "../evidence/bill/read-figures";
import { quote, spanAt } from "../evidence/spans";
import type { Breach, Reading } from "./check-rules";
import { sumOf } from "./check-sum";
import { leftOut } from "./left-out";

/** Amounts of money that the record does not account for. Sums, payments and asides need no accounting. */
export function findLeftOutAmounts(reading: Reading): Breach[] {
  const { page, bill, matches, isBalanced } = reading;
  const { items, adjustments } = sumOf(bill, matches);
  const sizeOf = ({ value }: Figure) => value.abs().toNumber();
  const sums = new Set([
    bill.total,
    ...(bill.items.length > 1 || isBalanced ? [items.toNumber(), items.plus(adjustments).toNumber()] : []),
  ]);
  const usedSizes = new Set([...page.used].filter(({ sort }) => sort === "money").map(sizeOf));
  const adjustmentSizes = new Set(bill.adjustments.map(({ amount }) => Math.abs(amount ?? 0)));
  const isSettled = isBalanced && bill.total !== null;

  // Once the sum holds, only the body of the order is searched: footers are full of other amounts.
  const start = page.plots[0]?.start ?? 0;
  const total = page.figures.find(
    (figure) =>
      figure.start > (page.plots.at(-1)?.start ?? 0) && figure.role?.is === "total" && sizeOf(figure) === bill.total,
  );
  const end = total?.start ?? page.plots.at(-1)?.near.end ?? 0;
  const itemOf = new Map(
    matches.flatMap((match, index) => match?.offers.map(({ figure }) => [figure, index] as const) ?? []),
  );

  return page.figures.flatMap((figure): Breach[] => {
    const size = sizeOf(figure);
    if (figure.sort !== "money" || size === 0 || page.used.has(figure)) return [];
    if (isSettled && (figure.start < start || figure.start > end)) return [];

    if (figure.role?.is === "adjustment" || (!figure.role && figure.value.isNeg())) {
      // A tax that the total does not need is one that the prices include.
      const isIncluded = isSettled && figure.role?.kinds.includes("tax");
      return isIncluded || (adjustmentSizes.has(size) && isSettled)
        ? []
        : [leftOut(page, figure.labelled, "adjustments")];
    }
    if (figure.role || sums.has(size) || (isSettled && usedSizes.has(size))) return [];

    const index = itemOf.get(figure) ?? -1;
    const { qty, price } = bill.items[index] ?? {};
    const priced = matches[index]?.price.figure;
    const isInItemsLine =
      priced &&
      spanAt(page.lines, priced.start) === spanAt(page.lines, figure.start) &&
      !/\p{L}{3}/u.test(page.text.slice(priced.end, figure.start).replace(/each/i, ""));
    if (isInItemsLine && isLineTotal(figure)) {
      const message = `${qty ?? 1} at ${price} does not make the line's ${quote(page.source.text, figure)}.`;
      return [{ pointer: `/items/${index}/price`, message, inSource: true }];
    }
    // A second figure by an item's price, under no name of its own, is a former price or the like.
    const isNameless = !/\p{L}{3}/u.test(page.text.slice(figure.labelled.start, figure.start));
    if (priced && isSettled && isNameless && figure.start < (spanAt(page.plots, figure.start)?.near.end ?? 0))
      return [];
    return [leftOut(page, figure.labelled, "items")];
  });
}
