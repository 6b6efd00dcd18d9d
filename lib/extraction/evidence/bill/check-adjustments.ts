import { quote } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { markMissing } from "../check-values";
import { derived, type Located } from "../located";
import { add, type Bill, sumOf } from "./bill";
import { evidenceOf, type Figure, isNameless, readingsOf, roundsTo } from "./figure";
import type { Reading } from "./match-item";
import type { Page } from "./read-page";

/** Percentages and parts are tried only among this many, which keeps the time linear. */
const few = 20;

/** A charge in words that we do not know, which may be of any kind but a discount. */
const unknownCharge = "unknown";

/** For each adjustment, claims the amount that states it, before an item can take that for a price. */
export function claimAdjustments(page: Page, { adjustments }: Bill): (Figure | undefined)[] {
  if (adjustments.length === 0) return [];
  const take = createTaker(page);
  return adjustments.map(({ kind, amount }) => {
    if (kind === null || amount === null) return undefined;
    return take(kind, amount) ?? (kind === "discount" ? undefined : take(unknownCharge, amount));
  });
}

export function checkAdjustments(findings: Findings, claimed: (Figure | undefined)[], reading: Reading): void {
  const { page, bill } = reading;

  for (const [index, { kind, amount }] of bill.adjustments.entries()) {
    const pointer = `/adjustments/${index}`;
    if (kind !== null) findings.evidence[`${pointer}/kind`] = { kind: "judged", note: "Chosen by the model." };
    if (kind === null || amount === null) {
      if (amount !== null) findings.evidence[`${pointer}/amount`] = { kind: "missing" };
      findings.problems.push({ pointer, check: "evidence", message: "An adjustment needs a kind and an amount." });
      continue;
    }
    const figure = claimed[index];
    const worked = figure || index >= few ? undefined : workOut(kind, amount, reading);
    const found = figure ? quoteAmount(figure, amount, page) : worked;
    const fault = found
      ? signFault(kind, amount, figure)
      : `The text states no ${kind} of ${Math.abs(amount)}. Give only the adjustments that it states.`;
    if (fault) markMissing(findings, `${pointer}/amount`, fault);
    else if (found) findings.evidence[`${pointer}/amount`] = found;
  }
}

/** Claims the first unused amount of a size that stands with a word for a kind of adjustment. */
function createTaker({ figures, used, plots }: Page): (kind: string, amount: number) => Figure | undefined {
  const lastName = plots.at(-1)?.name.end ?? 0;
  const subtotal = figures.find(({ role, start }) => role?.is === "subtotal" && start > lastName);

  function kindsOf(figure: Figure): string[] {
    const { role, value, start, label } = figure;
    if (role && (role.kinds.length > 0 || !value.isNeg())) return role.kinds;
    if (value.isNeg()) return ["discount", "rounding"];
    const isAdded =
      start > (subtotal?.start ?? start) ||
      (start > lastName && /(?:\+|\b(?:plus|extra|additional)\b)\D*$/i.test(label));
    return isAdded && figure.sort === "money" && !isNameless(figure) ? [unknownCharge] : [];
  }

  const entries = figures
    .filter(({ sort }) => sort === "money" || sort === "free")
    .flatMap((figure) => kindsOf(figure).map((kind) => ({ kind, figure })))
    .flatMap(({ kind, figure }) => readingsOf(figure).map((one) => ({ key: `${kind} ${one.abs()}`, figure })));
  const stacks = Map.groupBy(entries.toReversed(), ({ key }) => key);

  return (kind, amount) => {
    const stack = stacks.get(`${kind} ${Math.abs(amount)}`) ?? [];
    for (let entry = stack.pop(); entry; entry = stack.pop()) {
      if (used.has(entry.figure)) continue;
      used.add(entry.figure);
      return entry.figure;
    }
    return undefined;
  };
}

function quoteAmount(figure: Figure, amount: number, { source }: Page): Located {
  const isUnsigned = amount < 0 && !figure.value.isNeg();
  return isUnsigned ? derived(figure, "Negative, as it is taken off.") : evidenceOf(figure, source.text);
}

function signFault(kind: string, amount: number, figure: Figure | undefined): string | undefined {
  const isWrittenNegative = figure?.value.isNeg() ?? false;
  if (kind === "discount") return amount > 0 ? `A discount is negative: ${-amount}.` : undefined;
  if (kind === "rounding") return amount > 0 && isWrittenNegative ? `The text takes this off: ${-amount}.` : undefined;
  return amount < 0 && !isWrittenNegative ? `A charge for ${kind} is positive: ${-amount}.` : undefined;
}

/** An adjustment that the text gives in parts, or only as a percentage. */
function workOut(kind: string, amount: number, { bill, matches, page, places }: Reading): Located | undefined {
  const fitting = page.figures.filter((figure) => figure.role?.kinds.includes(kind) && !page.used.has(figure));
  const parts = fitting.filter(({ sort, role }) => sort === "money" && role?.is === "adjustment");
  if (parts[0]) {
    if (!add(parts.map(({ value }) => value.abs())).eq(Math.abs(amount))) return undefined;
    for (const part of parts) page.used.add(part);
    return derived(parts[0], `The sum of the text's ${parts.length} amounts of ${kind}.`);
  }

  const { lines, items } = sumOf(bill, matches);
  const others = bill.adjustments.filter((other) => other.kind !== kind);
  const discounts = others.filter((other) => other.kind === "discount");
  const subtotals = [[], discounts, others].map((some) => items.plus(add(some.map((other) => other.amount ?? 0))));
  const bases = [...subtotals, ...lines.slice(0, few)];
  for (const rate of fitting.filter(({ sort }) => sort === "percent").slice(0, few)) {
    const base = bases.find((one) => roundsTo(one.times(rate.value.abs()).div(100), Math.abs(amount), places));
    if (!base) continue;
    page.used.add(rate);
    return derived(rate, `${quote(page.source.text, rate.labelled)}: ${rate.value.abs()}% of ${base}.`);
  }
  return undefined;
}
