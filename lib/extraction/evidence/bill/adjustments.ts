import type { Decimal } from "decimal.js";
import { quote, spanAt, startingIn } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { markMissing, unconfirmed } from "../check-values";
import { derived, type Located } from "../located";
import { hasWords, means } from "../words";
import { add, percentOf, productOf, roundsTo } from "./bill";
import { evidenceOf, type Figure, kindsOf, readingsOf } from "./figures";
import { type Assignment, isNegative, lineTotals } from "./items";
import type { Page } from "./page";

/** Rates and parts are tried only among this many, which keeps the time linear. */
const few = 20;

/** The kinds that a word for one kind may also stand for: "handling" is a fee to some and shipping to others. */
const alsoFits: Record<string, string[]> = { fee: ["shipping", "tax"], shipping: ["fee"] };

export function checkAdjustments(findings: Findings, page: Page, assignment: Assignment): void {
  const { bill, figures, source } = page;
  const { claimed } = assignment;
  if (bill.adjustments.length === 0) return;
  const sized = figures
    .filter(({ sort }) => sort !== "percent")
    .flatMap((figure) => readingsOf(figure).map((one) => ({ figure, size: one.abs().toNumber() })));
  const bySize = Map.groupBy(sized, ({ size }) => size);

  for (const [index, { kind, amount }] of bill.adjustments.entries()) {
    const pointer = `/adjustments/${index}`;
    if (kind !== null) findings.evidence[`${pointer}/kind`] = { kind: "judged", note: "Chosen by the model." };
    if (kind === null || amount === null) {
      if (amount !== null) findings.evidence[`${pointer}/amount`] = { kind: "missing" };
      findings.problems.push({ pointer, check: "evidence", message: "An adjustment needs a kind and an amount." });
      continue;
    }
    const free = (bySize.get(Math.abs(amount)) ?? [])
      .map(({ figure }) => figure)
      .filter((figure) => !claimed.has(figure));
    const named = free.find((figure) => isNamed(figure, kind, amount, page));
    const worked = named || index >= few ? undefined : workOut(kind, amount, page, assignment);
    const figure =
      named ??
      (worked || amount === 0 ? undefined : free.slice(0, few).find((one) => mayBeCharge(one, kind, page, assignment)));
    if (figure) claimed.add(figure);

    const isUnsigned = figure && amount < 0 && !figure.value.isNeg();
    const found = figure
      ? isUnsigned
        ? derived(figure, "Negative, as it is taken off.")
        : evidenceOf(figure, source.text)
      : worked;
    const fault = found
      ? signFault(kind, amount, figure, page)
      : `The text states no ${kind} of ${Math.abs(amount)}. Give only the adjustments that it states.`;
    if (fault) markMissing(findings, `${pointer}/amount`, fault);
    else if (found)
      findings.evidence[`${pointer}/amount`] =
        named || worked ? found : unconfirmed(found, `No known label calls it ${kind}.`);
  }
}

function fits(figure: Figure, kind: string): boolean {
  return kindsOf(figure).some((named) => named === kind || alsoFits[named]?.includes(kind));
}

function isNamed(figure: Figure, kind: string, amount: number, { isBalanced }: Page): boolean {
  if (figure.sort === "plain" && !isBalanced) return false;
  // Tax that the customer withholds may be given as a negative tax. A deposit is no discount.
  if (figure.role === "payment") return kind === "tax" && amount < 0 && means(figure.label, "settled");
  const isOnlyMentioned = figure.role === "included" || means(figure.label, "aside");
  return fits(figure, kind) && (isBalanced || !isOnlyMentioned);
}

/** An amount in words that we do not know is a charge if it is set apart from the items' rows. */
function mayBeCharge(figure: Figure, kind: string, page: Page, { rows }: Assignment): boolean {
  const { source, figures, isBalanced } = page;
  // A table of taxes has labels of every sort down its side, "Total" too.
  const mayBeTax = isBalanced && kind === "tax" && figure.role !== "payment" && figure.role !== "aside";
  if (figure.role && !mayBeTax) return false;
  if (kindsOf(figure).length > 0) return mayBeTax && isAtRate(figure, page);
  if (figure.value.isNeg() && (kind === "discount" || kind === "rounding")) return true;

  const last = rows.findLast((row) => row !== undefined);
  const own = (last?.amount ?? last?.price)?.figure;
  const isAdded =
    means(figure.label, "with") &&
    kind !== "discount" &&
    hasWords(source, { start: figure.labelled.start + 4, end: figure.start });
  if (isAdded || !own || !isBalanced) return isAdded;
  const between = startingIn(figures, { start: own.end, end: figure.start }).slice(0, few);
  const sum = add(page.bill.items.map(productOf));
  const isAfterSum = between.some(({ role, value }) => role === "subtotal" || roundsTo(sum, value, page.places));
  const shapeOf = ({ start, cell }: Figure) =>
    startingIn(figures, spanAt(source.sentences(), start) ?? cell.line).length;
  return isAfterSum || shapeOf(figure) !== shapeOf(own) || figure.cell.line.at - own.cell.line.at > 2;
}

/** Its line has a rate and a base that make it. */
function isAtRate({ cell, value }: Figure, { figures, places }: Page): boolean {
  const line = startingIn(figures, cell.line).slice(0, few);
  return line.some(
    (rate) =>
      rate.sort === "percent" && line.some((base) => roundsTo(percentOf(base.value, rate.value), value.abs(), places)),
  );
}

/** In a credit note whose amounts are negative, every sign is the other way round. */
function signFault(kind: string, signed: number, figure: Figure | undefined, page: Page): string | undefined {
  const isCredit = page.bill.items.some((item) => productOf(item).isNeg());
  if (isCredit && page.isBalanced) return undefined;
  if (kind === "discount") return signed > 0 ? `A discount is negative: ${-signed}.` : undefined;
  if (kind === "rounding")
    return signed > 0 && figure?.value.isNeg() ? `The text takes this off: ${-signed}.` : undefined;
  const isTakenOff = figure && (isNegative(figure, page) || figure.role === "payment");
  return signed < 0 && !isTakenOff ? `A charge for ${kind} is positive: ${-signed}.` : undefined;
}

/** An adjustment that the text gives only in parts, as a percentage, or line by line. */
function workOut(kind: string, amount: number, page: Page, assignment: Assignment): Located | undefined {
  const { source, bill, places } = page;
  const { claimed } = assignment;
  const size = Math.abs(amount);
  if (size === 0) return undefined;
  const named = page.figures.filter((figure) => fits(figure, kind) && !claimed.has(figure));

  const stated = named.filter(({ sort, value }) => sort === "money" && !value.isZero());
  const parts = partsMaking(size, stated, places);
  if (parts?.[0]) {
    for (const part of parts) claimed.add(part);
    return derived(parts[0], `The sum of the text's ${parts.length} amounts of ${kind}.`);
  }

  const byLine = fromLines(kind, page, assignment).find(({ sum, count }) =>
    sum
      .minus(size)
      .abs()
      .lte((count / 2 + 0.5) / 10 ** places),
  );
  if (byLine && page.isBalanced) return derived(byLine.figure, `Worked out from the ${kind} on each line.`);

  // A rate stands in for an amount only where the text gives none.
  if (stated.some(({ role }) => role === "charge")) return undefined;
  const lines = lineTotals(page, assignment);
  const others = bill.adjustments.filter((other) => other.kind !== kind);
  const sums = [[], others.filter((other) => other.kind === "discount"), others].map((some) =>
    add([...lines, ...some.map((other) => other.amount ?? 0)]),
  );
  for (const rate of named.filter(({ sort }) => sort === "percent").slice(0, few)) {
    const base = [...sums, ...lines.slice(0, few)].find((one) => roundsTo(percentOf(one, rate.value), size, places));
    if (!base) continue;
    claimed.add(rate);
    return derived(rate, `${quote(source.text, rate.labelled)}: ${rate.value.abs()}% of ${base}.`);
  }
  return undefined;
}

/** Figures that add up to a size: all of them, all in one column, or any two or three. */
function partsMaking(size: number, figures: Figure[], places: number): Figure[] | undefined {
  const columns = Map.groupBy(figures, ({ cell }) => cell.line.cells.length - cell.line.cells.indexOf(cell));
  const some = figures.slice(-few);
  const pairs = some.flatMap((one, at) => some.slice(at + 1).map((other) => [one, other]));
  const triples = pairs.flatMap((pair) =>
    some.slice(some.indexOf(pair[1] as Figure) + 1).map((third) => [...pair, third]),
  );
  const sumOf = (parts: Figure[]) => parts.reduce((sum, { value }) => sum + Math.abs(value.toNumber()), 0);
  return [figures, ...columns.values(), ...pairs, ...triples].find(
    (parts) => parts.length > 1 && Math.abs(sumOf(parts) - size) < 0.1 / 10 ** places,
  );
}

type Share = { figure: Figure; sum: Decimal; count: number };

/** What the rows' own rates and amounts come to: for each row, for each rate, and for all. */
function fromLines(kind: string, page: Page, { rows }: Assignment): Share[] {
  const shares = page.bill.items.flatMap((item, index) => {
    const figures = rows[index]?.offers.map(({ figure }) => figure) ?? [];
    const rates = figures.filter(
      (figure) => figure.sort === "percent" || (figure.sort === "plain" && fits(figure, kind)),
    );
    const rate = rates.find((figure) => fits(figure, kind)) ?? rates.find((figure) => kindsOf(figure).length === 0);
    const last = figures.findLast(({ sort, role }) => sort === "money" && !role);
    const gap = last && productOf(item).minus(last.value);
    const isGap = gap && (kind === "discount" ? gap.gt(0) && last !== rows[index]?.price?.figure : gap.lt(0));
    return [
      ...(rate
        ? [{ way: "rate", group: String(rate.value), figure: rate, sum: percentOf(productOf(item), rate.value) }]
        : []),
      ...(isGap ? [{ way: "gap", group: "", figure: last, sum: gap.abs() }] : []),
    ];
  });
  const groups = [
    ...Map.groupBy(shares, ({ way }) => way).values(),
    ...Map.groupBy(shares, ({ way, group }) => way + group).values(),
  ];
  return [...groups, ...shares.map((share) => [share])].flatMap((group) => {
    return group[0] ? [{ figure: group[0].figure, sum: add(group.map(({ sum }) => sum)), count: group.length }] : [];
  });
}
