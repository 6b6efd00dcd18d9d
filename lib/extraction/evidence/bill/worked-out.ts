import type { Decimal } from "decimal.js";
import { holds, quote } from "@/lib/text/spans";
import { derived, type Located } from "../located";
import { add, adjustmentsOf, type Item, percentOf, productOf, roundsTo } from "./bill";
import { type Figure, fitsKind, kindsOf } from "./figures";
import { type Assignment, lineTotals, type PlacedRow } from "./items";
import type { Page } from "./page";

// Three ways in which an adjustment follows from a text that does not print it.

/** Rates and parts are tried only among this many, which keeps the time linear. */
export const few = 20;

type Adjustment = { kind: string; amount: number };

/** As the sum of several amounts: all of them, all in one column, or any two or three. */
export function fromParts(
  { kind, amount }: Adjustment,
  figures: Figure[],
  { places }: Page,
  { claimed }: Assignment,
): Located | undefined {
  const amounts = figures.filter(({ sort, value }) => sort !== "percent" && !value.isZero());
  const money = amounts.filter(({ sort }) => sort === "money");
  const columns = Map.groupBy(money, ({ cell }) => cell.line.cells.length - cell.line.cells.indexOf(cell));
  const some = (money.length > 1 ? money : amounts).slice(-few);
  const pairsFrom = (from: number) =>
    some.slice(from).flatMap((one, at) => some.slice(from + at + 1).map((other) => [one, other]));
  const triples = some.flatMap((one, at) => pairsFrom(at + 1).map((pair) => [one, ...pair]));

  const makeIt = (parts: Figure[]) => {
    const sum = parts.reduce((size, { value }) => size + Math.abs(value.toNumber()), 0);
    return parts.length > 1 && Math.abs(sum - Math.abs(amount)) < 0.1 / 10 ** places;
  };
  const parts = [money, ...columns.values(), ...pairsFrom(0), ...triples].find(makeIt) ?? [];
  for (const part of parts) claimed.add(part);
  return parts[0] && derived(parts[0], `The sum of the text's ${parts.length} amounts of ${kind}.`);
}

/** As a percentage of the items, of one of them, or of them with the other adjustments. */
export function fromRate(
  { kind, amount }: Adjustment,
  figures: Figure[],
  page: Page,
  assignment: Assignment,
): Located | undefined {
  // A rate stands in for an amount only where the text gives none.
  if (figures.some(({ sort, role, value }) => sort === "money" && role === "charge" && !value.isZero()))
    return undefined;
  const lines = lineTotals(page, assignment);
  const others = { adjustments: page.bill.adjustments.filter((other) => other.kind !== kind) };
  const sums = [0, adjustmentsOf(others, "discount"), adjustmentsOf(others)].map((more) => add([...lines, more]));

  for (const rate of figures.filter(({ sort }) => sort === "percent").slice(0, few)) {
    const base = [...sums, ...lines.slice(0, few)].find((one) =>
      roundsTo(percentOf(one, rate.value), Math.abs(amount), page.places),
    );
    if (!base) continue;
    assignment.claimed.add(rate);
    return derived(rate, `${quote(page.source.text, rate.labelled)}: ${rate.value.abs()}% of ${base}.`);
  }
  return undefined;
}

/** One row's part of an adjustment, by its rate or by the gap between its product and its amount. */
type Share = { way: "rate" | "gap"; figure: Figure; size: Decimal };

/** From the rows' own rates or amounts: for one row, for all at one rate, or for all. Only a sum that holds shows this. */
export function fromLines(
  { kind, amount }: Adjustment,
  figures: Figure[],
  { bill, places, isBalanced }: Page,
  { rows }: Assignment,
): Located | undefined {
  const shares = isBalanced ? bill.items.flatMap((item, index) => sharesOf(kind, item, rows[index])) : [];
  const groups = [
    ...Map.groupBy(shares, ({ way }) => way).values(),
    ...Map.groupBy(shares, ({ way, figure }) => (way === "rate" ? String(figure.value) : figure)).values(),
    ...shares.map((share) => [share]),
  ];
  // The lines' discounts may have been added to one on the whole bill.
  const extras = [
    0,
    ...figures
      .filter(({ sort }) => sort === "money")
      .slice(-few)
      .map(({ value }) => value.abs()),
  ];
  const makesIt = (group: Share[], at: number) => {
    const excess = add(group.map(({ size }) => size)).minus(Math.abs(amount));
    return (at < 2 ? extras : [0]).some((extra) =>
      excess
        .plus(extra)
        .abs()
        .lte((group.length + 1) / 2 / 10 ** places),
    );
  };
  const [first] = groups.find(makesIt) ?? [];
  return first && derived(first.figure, `Worked out from the ${kind} on each line.`);
}

function sharesOf(kind: string, item: Item, row: PlacedRow | undefined): Share[] {
  const figures = row?.offers.map(({ figure }) => figure) ?? [];
  const rates = figures.filter(
    (figure) => figure.sort === "percent" || (figure.sort === "plain" && fitsKind(figure, kind)),
  );
  const rate = rates.find((figure) => fitsKind(figure, kind)) ?? rates.find((figure) => kindsOf(figure).length === 0);
  const money = figures.filter((figure) => figure.sort === "money" && !figure.role && figure !== row?.price?.figure);
  const home = row?.qty?.figure.cell.line ?? row?.stretch.near;
  const last = money.findLast(({ start }) => home && holds(home, start)) ?? money.at(-1);
  const gap = productOf(item).minus(last?.value ?? 0);

  const shares: Share[] = rate ? [{ way: "rate", figure: rate, size: percentOf(productOf(item), rate.value) }] : [];
  if (last && (kind === "discount" ? gap.gt(0) : gap.lt(0))) shares.push({ way: "gap", figure: last, size: gap.abs() });
  return shares;
}
