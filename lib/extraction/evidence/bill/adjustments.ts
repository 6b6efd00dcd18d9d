import { quote, spanAt, startingIn } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict, markMissing, unconfirmed } from "../check-values";
import { isTabular } from "../layout";
import { derived, type Located, quoted } from "../located";
import { hasWords, means } from "../words";
import { add, percentOf, productOf, roundsTo } from "./bill";
import { evidenceOf, type Figure, fitsKind, hasSize, kindsOf, readingsOf } from "./figures";
import { type Assignment, isNegative } from "./items";
import type { Page } from "./page";
import { few, fromLines, fromParts, fromRate } from "./worked-out";

type Adjustment = { kind: string; amount: number };
type Support = { place: Located; figure?: Figure };

export function checkAdjustments(findings: Findings, page: Page, assignment: Assignment): void {
  const { adjustments } = page.bill;
  const amounts = adjustments.length > 0 ? page.figures.filter(({ sort }) => sort !== "percent") : [];
  const sized = amounts.flatMap((figure) => readingsOf(figure).map((reading) => ({ figure, reading })));
  const bySize = Map.groupBy(sized, ({ reading }) => reading.abs().toNumber());

  for (const [index, { kind, amount, rate }] of adjustments.entries()) {
    const pointer = `/adjustments/${index}`;
    if (kind !== null) findings.evidence[`${pointer}/kind`] = { kind: "judged", note: "Chosen by the model." };
    if (kind === null || amount === null) {
      if (amount !== null) findings.evidence[`${pointer}/amount`] = { kind: "missing" };
      contradict(findings, pointer, "An adjustment needs a kind and an amount.");
      continue;
    }
    const written = (bySize.get(Math.abs(amount)) ?? []).map(({ figure }) => figure);
    const support = findSupport({ kind, amount }, written, index < few, page, assignment);
    const fault = support
      ? signFault({ kind, amount }, support.figure, page)
      : `The text states no ${kind} of ${Math.abs(amount)}. Give only the adjustments that it states.`;
    if (fault) markMissing(findings, `${pointer}/amount`, fault);
    else if (support) findings.evidence[`${pointer}/amount`] = support.place;
    if (support?.figure && rate !== null) checkRate(findings, `${pointer}/rate`, rate, support.figure, page);
  }
}

/** The rate is the one beside the amount, if any is. */
function checkRate(findings: Findings, pointer: string, rate: number, amount: Figure, { figures, source }: Page): void {
  const beside = isTabular(amount.cell.line) ? amount.cell.line : amount.labelled;
  const rates = startingIn(figures, beside).filter(({ sort }) => sort === "percent");
  const own = rates.find((one) => hasSize(one, rate));
  if (own) findings.evidence[pointer] = quoted(own);
  else if (rates[0] && findings.evidence[pointer]?.kind !== "missing") {
    contradict(
      findings,
      pointer,
      `The text has ${rates[0].value}% beside ${quote(source.text, amount)}, not ${rate}%.`,
    );
  }
}

/** The plainest support comes first: a labelled amount, then one that is worked out, then one in unknown words. */
function findSupport(
  adjustment: Adjustment,
  written: Figure[],
  mayWorkOut: boolean,
  page: Page,
  assignment: Assignment,
): Support | undefined {
  const { kind, amount } = adjustment;
  const { claimed } = assignment;
  const unclaimed = (figures: Figure[]) => figures.filter((figure) => !claimed.has(figure));
  const claim = (figure: Figure): Support => {
    claimed.add(figure);
    const isUnsigned = amount < 0 && !figure.value.isNeg();
    return {
      figure,
      place: isUnsigned ? derived(figure, "Negative, as it is taken off.") : evidenceOf(figure, page.source.text),
    };
  };
  const named = unclaimed(written).find((figure) => isNamed(figure, adjustment, page));
  if (named) return claim(named);
  if (amount === 0 || !mayWorkOut) return undefined;

  const ofKind = unclaimed(page.figures).filter((figure) => fitsKind(figure, kind));
  const worked =
    fromParts(adjustment, ofKind, page, assignment) ??
    fromLines(adjustment, ofKind, page, assignment) ??
    fromRate(adjustment, ofKind, page, assignment);
  if (worked) return { place: worked };

  const isCharge = (figure: Figure) => fitsKind(figure, kind) || mayBeCharge(figure, kind, page, assignment);
  const figure = unclaimed(written)
    .slice(0, few)
    .find((one) => mayBeCharge(one, kind, page, assignment));
  const underRows = startingIn(page.figures, {
    start: lastPriceOf(assignment)?.end ?? 0,
    end: page.source.text.length,
  });
  const parts = figure
    ? undefined
    : fromParts(
        adjustment,
        unclaimed(underRows)
          .slice(0, 2 * few)
          .filter(isCharge),
        page,
        assignment,
      );
  const support = figure ? claim(figure) : parts && { place: parts };
  return support && { ...support, place: unconfirmed(support.place, `No known label calls it ${kind}.`) };
}

function isNamed(figure: Figure, { kind, amount }: Adjustment, { isBalanced }: Page): boolean {
  const { sort, role, label } = figure;
  // Tax that the customer withholds may be given as a negative tax. A deposit is no discount.
  if (role === "payment") return kind === "tax" && amount < 0 && means(label, "settled");
  // Once the sum needs it, the word is enough: "Net total of discounts".
  if (isBalanced) return fitsKind(figure, kind) || (kind !== "tax" && adjustmentIn(figure, kind));
  return sort !== "plain" && role !== "included" && !means(label, "aside") && fitsKind(figure, kind);
}

function adjustmentIn({ label }: Figure, kind: string): boolean {
  return [...label].some((concept) => concept === kind) && !means(label, "with", "without");
}

function lastPriceOf({ rows }: Assignment): Figure | undefined {
  const last = rows.findLast((row) => row !== undefined);
  return (last?.amount ?? last?.price)?.figure;
}

/** An amount in words that we do not know is a charge if it is set apart from the items' rows. */
function mayBeCharge(figure: Figure, kind: string, page: Page, assignment: Assignment): boolean {
  const { source, figures, isBalanced } = page;
  // A table of taxes has labels of every sort down its side, "Total" too.
  const mayBeTax = isBalanced && kind === "tax" && figure.role !== "payment" && figure.role !== "aside";
  const isTakenOff = figure.value.isNeg() && (kind === "discount" || kind === "rounding");
  if (figure.sort === "percent") return false;
  // A discount may be named for what it is on: "Free shipping -4.90".
  if (isTakenOff && isBalanced && figure.role === "charge" && !kindsOf(figure).includes("tax")) return true;
  if (figure.role && !mayBeTax) return false;
  if (kindsOf(figure).length > 0) return mayBeTax && isAtRate(figure, page);
  if (isTakenOff) return true;

  // "Plus $4 for the crate"
  const words = { start: figure.labelled.start + "plus".length, end: figure.start };
  const isAdded = kind !== "discount" && means(figure.label, "with") && hasWords(source, words);
  const price = lastPriceOf(assignment);
  if (isAdded || !price || !isBalanced) return isAdded;

  const items = add(page.bill.items.map(productOf));
  const between = startingIn(figures, { start: price.end, end: figure.start }).slice(0, few);
  const isAfterSum = between.some(({ role, value }) => role === "subtotal" || roundsTo(items, value, page.places));
  const figuresWith = ({ start, cell }: Figure) =>
    startingIn(figures, spanAt(source.sentences(), start) ?? cell.line).length;
  return isAfterSum || figuresWith(figure) !== figuresWith(price) || figure.cell.line.at - price.cell.line.at > 2;
}

/** Its line has a rate and a base that make it. */
function isAtRate({ cell, value }: Figure, { figures, places }: Page): boolean {
  const line = startingIn(figures, cell.line).slice(0, few);
  const makesIt = (rate: Figure) =>
    line.some((base) => roundsTo(percentOf(base.value, rate.value), value.abs(), places));
  return line.some((rate) => !rate.currency && makesIt(rate));
}

function signFault({ kind, amount }: Adjustment, figure: Figure | undefined, page: Page): string | undefined {
  // Where items are credited, their tax and discounts have the other sign.
  if (page.isBalanced && page.bill.items.some((item) => productOf(item).isNeg())) return undefined;
  if (kind === "discount") return amount > 0 ? `A discount is negative: ${-amount}.` : undefined;
  if (kind === "rounding")
    return amount > 0 && figure?.value.isNeg() ? `The text takes this off: ${-amount}.` : undefined;
  const isTakenOff = figure && (isNegative(figure, page) || figure.role === "payment");
  return amount < 0 && !isTakenOff ? `A charge for ${kind} is positive: ${-amount}.` : undefined;
}
