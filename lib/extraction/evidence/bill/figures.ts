import { Decimal } from "decimal.js";
import { hasYear } from "@/lib/text/dates";
import type { Term } from "@/lib/text/lexicon/find-terms";
import type { Amount } from "@/lib/text/money/amount";
import { byStart, type Span, spanAt } from "@/lib/text/spans";
import { type Cell, cellAt } from "../layout";
import { derived, type Located } from "../located";
import { evidenceOfAmount, findFree, freeRule, isPercent } from "../numbers";
import type { Source } from "../source";
import { type Meaning, means, noMeaning, termAfter, termBefore, textOf } from "../words";

/** What a label says that an amount is. An item's price has no role, nor has an amount in words that we do not know. */
export type Role = "total" | "subtotal" | "charge" | "included" | "payment" | "aside";

export const adjustmentKinds = ["shipping", "tax", "discount", "fee", "rounding"] as const;

/** A number, with what the words around it say of it. */
export type Figure = Amount & {
  cell: Cell;
  /** `money` has a currency, cents or a label for money. A `plain` number may still be a price. */
  sort: "money" | "percent" | "free" | "plain";
  /** The terms that touch it. */
  before: Meaning;
  after: Meaning;
  label: Meaning;
  /** The figure together with its label. */
  labelled: Span;
  /** What stands over its column, if it is in a table. */
  heading: Meaning;
  role: Role | undefined;
  /** It is in a long sentence of a document whose items are in a table. It can confirm a value, but not object to one. */
  isSmallPrint?: true;
};

/** Every number of a bill, and every "free". `values` are the places of its names. They have no labels yet. */
export function readFigures(source: Source, amounts: Amount[], values: Span[]): Figure[] {
  const isValue = (span: Span) => spanAt(values, span.start) !== undefined;
  const meaningOf = (term: Term | undefined) => (term && !isValue(term) ? term.concepts : noMeaning);
  const zeros = new Set(
    findFree(source)
      .filter((span) => !isValue(span))
      .map(zeroAt),
  );
  const numbers = [...amounts.filter((amount) => !isInDate(source, amount)), ...zeros];

  return numbers.sort(byStart).flatMap((amount): Figure[] => {
    const cell = cellAt(source.layout, amount.number.start);
    const [before, after] = [meaningOf(termBefore(source, amount.start)), meaningOf(termAfter(source, amount.end))];
    const sort = zeros.has(amount) ? "free" : sortOf(source, amount, after);
    const unlabelled = { label: noMeaning, labelled: amount, heading: noMeaning, role: undefined };
    return cell ? [{ ...amount, cell, sort, before, after, ...unlabelled }] : [];
  });
}

/** "2 Mars bars" is no date, though "March 2" is. */
function isInDate(source: Source, { number, currency }: Amount): boolean {
  const date = currency ? undefined : spanAt(source.dates(), number.start);
  return date !== undefined && (hasYear(date) || /^\p{Lu}/u.test(textOf(source, date)));
}

export function readingsOf(figure: Figure): Decimal[] {
  return [figure.value, ...figure.alternatives];
}

/** A hyphen before a price is as often a dash as a minus, so a figure's sign is for the caller to judge. */
export function hasSize(figure: Figure, value: number): boolean {
  return readingsOf(figure).some((reading) => Math.abs(reading.toNumber()) === Math.abs(value));
}

export function evidenceOf(figure: Figure, text: string): Located {
  return figure.sort === "free" ? derived(figure, freeRule) : evidenceOfAmount(text, figure);
}

/** The kinds of adjustment that a figure's label names, or else its column's heading. */
export function kindsOf({ label, heading, role }: Figure): string[] {
  const words = role || roleOf(heading) !== "charge" ? label : heading;
  if (role === "total" || role === "subtotal") return [];
  return adjustmentKinds.filter((kind) => words.has(kind) || (kind === "discount" && words.has("saving")));
}

/** The kinds that a word for one kind may also stand for: "handling" is a fee to some and shipping to others. */
const alsoFits: Record<string, string[]> = { fee: ["shipping", "tax"], shipping: ["fee"] };

export function fitsKind(figure: Figure, kind: string): boolean {
  return kindsOf(figure).some((named) => named === kind || alsoFits[named]?.includes(kind));
}

function zeroAt({ start, end }: Span): Amount {
  return { start, end, number: { start, end }, value: new Decimal(0), alternatives: [], form: "words", currency: null };
}

function sortOf(source: Source, amount: Amount, after: Meaning): Figure["sort"] {
  if (isPercent(source.text, amount)) return "percent";
  // "Five pounds of flour" is a weight.
  const isWeight =
    amount.currency?.form === "name" &&
    /pounds? (?:of|bags?|box)\b|pounds? $/i.test(source.text.slice(amount.currency.start, amount.end + 6));
  if (amount.currency) return isWeight ? "plain" : "money";
  return /[.,](?:\d\d|-+)$/.test(textOf(source, amount.number)) && !means(after, "pieces", "size") ? "money" : "plain";
}

/** The order matters: a label with several meanings has the role of the first that fits. */
export function roleOf(label: Meaning): Role | undefined {
  const isCharge = means(label, ...adjustmentKinds);
  const isSum = means(label, "total", "gross", "due", "amount");
  if (means(label, "settled", "change")) return "payment";
  if (means(label, "aside") && !means(label, "total")) return "aside";
  if (means(label, "price") && (means(label, "each") || !(isCharge || means(label, "total", "due", "amount"))))
    return undefined;
  if (means(label, "subtotal") || (means(label, "without") && isCharge)) return "subtotal";
  if (means(label, "net") && !means(label, "due") && (!isCharge || means(label, "total"))) return "subtotal";
  // "Total with tax" is a total, where "total tax" and "the total includes tax of" are a tax.
  if (isCharge && means(label, "gross", "with") && (isSum || means(label, "price", "invoice"))) return "total";
  if (isCharge) return means(label, "included") ? "included" : "charge";
  if (means(label, "saving") && !means(label, "gross", "net")) return "aside";
  if (means(label, "paid") && !means(label, "total", "due")) return "payment";
  if (isSum) return "total";
  return means(label, "former") ? "aside" : undefined;
}
