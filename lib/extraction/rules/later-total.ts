import { quote } from "@/lib/text/spans";
import { percentOf } from "../evidence/bill/bill";
import type { BillEvidence } from "../evidence/bill/check-bill";
import { type Figure, hasSize, kindsOf } from "../evidence/bill/figures";
import { means } from "../evidence/words";
import type { Breach } from "./breach";

/** Something that may be added to the answer's total, or taken off it, in the currency's smallest unit. */
type Step = { figure: Figure; units: number; isNamed: boolean };

/** Only the figures nearest to the total are combined, which keeps the time constant. */
const few = 24;

/**
 * The total is the document's last word. It is not, if figures that the answer leaves unclaimed lead from it to another
 * sum: tax on a net total, or the rows of a second table. Payments, deposits and old balances lead to no total.
 */
export function totalIsFinal(evidence: BillEvidence): Breach[] {
  const { total, bill, figures, claimed, inRows, places, source } = evidence;
  if (!total || bill.total === null) return [];
  const unitsOf = (value: { toNumber(): number }) => Math.round(Math.abs(value.toNumber()) * 10 ** places);
  const own = Math.round(Math.abs(bill.total) * 10 ** places);
  const first = figures.find((figure) => figure.sort === "money" && hasSize(figure, bill.total ?? 0)) ?? total;

  const free = figures.filter((figure) => !claimed.has(figure) && !figure.value.isZero());
  const loose = free.filter((figure) => !inRows.has(figure));
  const amounts = loose.filter(
    ({ sort, cell, start, end }) => sort === "money" || (sort === "plain" && cell.start === start && cell.end === end),
  );
  const sums = Map.groupBy(
    amounts.filter(({ role }) => role !== "aside" && role !== "included" && role !== "payment"),
    ({ value }) => unitsOf(value),
  );

  const counted = new Set(bill.adjustments.map(({ amount }) => Math.round(Math.abs(amount ?? 0) * 10 ** places)));
  const hasKind = (kind: string) => bill.adjustments.some((adjustment) => adjustment.kind === kind);
  const rates = free
    .filter(({ sort }) => sort === "percent")
    .sort(byDistanceTo(total))
    .slice(0, few);
  const byRate = rates
    .filter((rate) => !rate.role || rate.role === "charge")
    .map((figure) => ({ figure, units: unitsOf(percentOf(bill.total ?? 0, figure.value)) }));

  const steps = amounts
    .sort(byDistanceTo(total))
    .slice(0, few)
    .flatMap((figure): Step[] => {
      const units = unitsOf(figure.value);
      const [kind] = kindsOf(figure);
      if (
        counted.has(units) ||
        units === own ||
        (["aside", "payment", "included"].includes(figure.role ?? "") && !kind)
      )
        return [];
      if (kind && figure.role !== "aside" && figure.role !== "payment") {
        const isTakenOff = kind === "discount" || (figure.value.isNeg() && !total.value.isNeg());
        return [{ figure, units: isTakenOff ? -units : units, isNamed: true }];
      }
      const isByRate = byRate.some((rate) => Math.abs(rate.units - units) <= 1);
      return figure.start > first.start && !kind && (isByRate || !figure.value.isNeg())
        ? [{ figure, units, isNamed: isByRate }]
        : [];
    });
  const taxColumn = free.filter(
    (figure) => inRows.has(figure) && figure.sort === "money" && kindsOf(figure).includes("tax"),
  );
  const whole: Step[] = hasKind("tax")
    ? []
    : [
        ...byRate
          .filter(({ figure }) => !kindsOf(figure).includes("discount"))
          .map((rate) => ({ ...rate, isNamed: true })),
        ...taxColumn.slice(0, 1).map((figure) => ({
          figure,
          units: taxColumn.reduce((sum, { value }) => sum + unitsOf(value), 0),
          isNamed: true,
        })),
      ];

  for (const path of [...pathsThrough(steps), ...whole.map((step) => [step])]) {
    const reached = path.reduce((sum, { units }) => sum + units, own);
    const slack = whole.includes(path[0] as Step) ? [0, -1, 1] : [0];
    const later = slack.flatMap((off) => sums.get(reached + off) ?? []).find((figure) => isReachedBy(figure, path));
    if (!later || reached === own || !path[0]) continue;
    const by = quote(source.text, path[0].figure.labelled);
    return [
      {
        pointer: "/total",
        message: `The text goes on from ${bill.total}, by ${by}, to ${quote(source.text, later.labelled)}. Give the final total, with all that leads to it.`,
      },
    ];
  }
  return [];
}

function byDistanceTo(total: Figure) {
  return (a: Figure, b: Figure) => Math.abs(a.start - total.start) - Math.abs(b.start - total.start);
}

/** Each step alone, and every two or three together. */
function pathsThrough(steps: Step[]): Step[][] {
  const named = steps.filter(({ isNamed }) => isNamed);
  const triples = named.flatMap((one, at) => pairsOf(named.slice(at + 1)).map((pair) => [one, ...pair]));
  return [...steps.map((step) => [step]), ...pairsOf(steps), ...triples];
}

function pairsOf(steps: Step[]): Step[][] {
  return steps.flatMap((one, at) => steps.slice(at + 1).map((other) => [one, other]));
}

/** A sum follows its parts, unless it is labelled. Parts in unknown words count only if it is called the total. */
function isReachedBy(sum: Figure, path: Step[]): boolean {
  if (path.some(({ figure }) => figure === sum)) return false;
  const follows = path.every(({ figure }) => figure.start < sum.start);
  if (path.every(({ isNamed }) => isNamed))
    return (
      sum.role === "total" || (follows && sum.role !== "subtotal" && path.every(({ units }) => units > 0 || !sum.role))
    );
  return follows && sum.role === "total" && means(sum.label, "total", "gross") && !means(sum.label, "due");
}
