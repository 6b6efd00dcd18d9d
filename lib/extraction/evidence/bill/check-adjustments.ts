import { Decimal } from "decimal.js";
import type { Findings } from "../../findings";
import { markMissing } from "../check-values";
import { derived, type Located } from "../located";
import { quote, spanAt } from "../spans";
import type { Bill } from "./bill";
import { evidenceOf, readingsOf, roundsTo } from "./figure-value";
import type { Setting } from "./match-item";
import type { Figure } from "./read-figures";
import type { Page } from "./read-page";

/** Beyond this many, a search for percentages and parts would cost more than it could find. */
const fewAdjustments = 20;

export function checkAdjustments(findings: Findings, bill: Bill, setting: Setting): void {
  const { page } = setting;
  const amounts = page.figures.filter(({ sort }) => sort === "money" || sort === "free");
  const bySize = new Map<string, Figure[]>();
  for (const figure of amounts.toReversed()) {
    for (const key of kindsOf(figure, page).flatMap((kind) =>
      readingsOf(figure).map((size) => `${kind} ${size.abs().toNumber()}`),
    )) {
      bySize
        .set(key, bySize.get(key) ?? [])
        .get(key)
        ?.push(figure);
    }
  }
  const take = (kind: string, amount: number) => {
    const figures = bySize.get(`${kind} ${Math.abs(amount)}`) ?? [];
    let figure = figures.pop();
    while (figure && page.used.has(figure)) figure = figures.pop();
    return figure;
  };

  for (const [index, { kind, amount }] of bill.adjustments.entries()) {
    const pointer = `/adjustments/${index}`;
    if (kind === null || amount === null) {
      findings.problems.push({ pointer, check: "evidence", message: "An adjustment needs a kind and an amount." });
      continue;
    }
    const named = take(kind, amount);
    const figure = named ?? (kind === "discount" ? undefined : take("unnamed", amount));
    const worked =
      figure || bill.adjustments.length > fewAdjustments ? undefined : workOut(kind, amount, bill, setting);
    const evidence = figure ? evidenceOf(figure, page) : worked;
    if (figure) page.used.add(figure);

    const fault = evidence
      ? signFault(kind, amount, figure)
      : `The text states no ${kind} of ${Math.abs(amount)}. Give only the adjustments that it states.`;
    if (evidence && !fault) {
      const isUnsigned = figure && evidence.kind === "quoted" && amount < 0 && !figure.value.isNeg();
      findings.evidence[`${pointer}/amount`] = isUnsigned ? derived(figure, "Negative, as it is taken off.") : evidence;
    } else if (fault) markMissing(findings, `${pointer}/amount`, fault);
    findings.evidence[`${pointer}/kind`] = { kind: "judged", note: "Chosen by the model; the amount is checked." };
  }
}

function kindsOf(figure: Figure, page: Page): string[] {
  const { role, value, start } = figure;
  if (role && (role.kinds.length > 0 || !value.isNeg())) return role.kinds;
  if (value.isNeg()) return ["discount", "rounding"];
  // "Corkage $5" may be a charge of any kind, unless it is in an item's own clause or stands alone below it.
  const plot = spanAt(page.plots, start);
  const isWithItem = plot && start < plot.near.end && !/(?:[,;+]|\b(?:plus|and)) \D*$/i.test(figure.before);
  return figure.sort === "money" && !isWithItem ? ["unnamed"] : [];
}

function signFault(kind: string, amount: number, figure: Figure | undefined): string | undefined {
  if (kind === "discount") return amount > 0 ? `A discount is negative: ${-amount}.` : undefined;
  if (kind === "rounding")
    return amount > 0 && figure?.value.isNeg() ? `The text takes this off: ${-amount}.` : undefined;
  return amount < 0 && !figure?.value.isNeg() ? `A charge for ${kind} is positive: ${-amount}.` : undefined;
}

/** An adjustment that the text gives as a percentage, or in parts. */
function workOut(kind: string, amount: number, bill: Bill, { page, places }: Setting): Located | undefined {
  const fitting = page.figures.filter((figure) => figure.role?.kinds.includes(kind) && !page.used.has(figure));
  const parts = fitting.filter(({ sort }) => sort === "money");
  const [firstPart] = parts;
  if (firstPart) {
    if (!parts.reduce((sum, { value }) => sum.plus(value.abs()), new Decimal(0)).eq(Math.abs(amount))) return undefined;
    for (const part of parts) page.used.add(part);
    return derived(firstPart, `The sum of the text's ${parts.length} amounts of ${kind}.`);
  }

  const lines = bill.items.map(({ qty, price }) => new Decimal(price ?? 0).times(qty ?? 1));
  const subtotal = lines.reduce((sum, line) => sum.plus(line), new Decimal(0));
  const others = bill.adjustments.filter((other) => other.kind !== kind);
  const plus = (some: typeof others) => some.reduce((sum, other) => sum.plus(other.amount ?? 0), subtotal);
  const bases = [
    subtotal,
    plus(others.filter((other) => other.kind === "discount")),
    plus(others),
    ...lines.slice(0, fewAdjustments),
  ];
  for (const figure of fitting.filter(({ sort }) => sort === "percent").slice(0, fewAdjustments)) {
    const base = bases.find((one) => roundsTo(one.times(figure.value.abs()).div(100), Math.abs(amount), places));
    if (!base) continue;
    page.used.add(figure);
    return derived(figure, `${quote(page.source.text, figure.labelled)}: ${figure.value.abs()}% of ${base}.`);
  }
  return undefined;
}
