import { Decimal } from "decimal.js";
import { asking, grammar, pronouns, units, verbs } from "../text/english";
import { takeLastWhile, takeWhile } from "../text/runs";
import { isFigure, isMark, isNumber, isPrice, isWord, meaningOf, means, says, textOf, type Word } from "../text/words";

import type { Sentence } from "./sentences";

export const adjustmentKinds = ["rounding", "discount", "shipping", "tax", "fee"] as const;

/** A `payment` was handed over or back. A `remark` changes nothing. A `saving` may be a discount or a remark. */
type ChargeKind = (typeof adjustmentKinds)[number] | "total" | "subtotal" | "payment" | "remark" | "saving";

/** A labelled amount or rate that is no item's price. It `isCrowded` if more figures follow, as in a tax summary. */
export type Charge = {
  kind: ChargeKind;
  word: Word;
  value: Decimal;
  label: Word[];
  sentence: Sentence;
  isCrowded?: boolean;
};

const longestLabel = 14;

/** What an amount with this label is, unless it is the price of goods. */
export function chargeKind(label: Word[]): ChargeKind | undefined {
  const has = meaningOf(label.filter((word) => word.isKnown || !/^[a-z-]+$/.test(word.lower)));
  // A word names the charge only if no other noun follows it: a "shipping box" is goods.
  const isNoun = (word?: Word) =>
    word && /^\p{L}{4,}(?<!ed)$/u.test(word.lower) && !word.isKnown && !says(word, grammar);
  const heads = meaningOf(label.filter((word, at) => !isNoun(label[at + 1]) && !word.concepts.has("unknown")));
  const adjustment = adjustmentKinds.find((kind) => heads(kind));
  const isTotal = has("total", "due") || (has("invoice", "order", "with") && has("amount"));
  const isBare = label.every((word) => !isWord(word) || word.isKnown || says(word, grammar));

  if (has("change") || heads("settled") || /please charge$/i.test(textOf(label))) return "payment";
  if (heads("saving") && !has("paid", "discount")) return "saving";
  if (isTotal ? has("quantity") && !has("amount", "price") : has("aside") && (isBare || adjustment)) return "remark";
  if (has("tax") && has("included") && !has("gross") && !(isTotal && has("with"))) return "remark";
  if (has("subtotal") || (has("without") && (isTotal || isBare))) return "subtotal";
  if (has("net") && isBare && !isTotal && !adjustment) return "subtotal";
  const totalAt = label.findLastIndex((word) => means(word, "total", "due"));
  const isOwnTotal =
    adjustment && label.slice(Math.max(0, totalAt - 1), totalAt + 3).some((word) => means(word, adjustment));
  if (isTotal && (!isOwnTotal || has("with", "included", "gross") || adjustment === "rounding")) return "total";
  if (has("gross") && isBare) return "total";
  return heads("paid") && adjustment !== "fee" && adjustment !== "tax" ? "payment" : adjustment;
}

/** Accounts show a credit as "($64.20)" or "$64.20 CR". `words` are the figure and what stands around it. */
export function signedValue(figure: Word, words: Word[]): Decimal {
  const at = words.indexOf(figure);
  const value = figure.amount?.value ?? new Decimal(0);
  const isCredit = (says(words[at - 1], "(") && says(words[at + 1], ")")) || words[at + 1]?.text === "CR";
  return isCredit ? value.abs().neg() : value;
}

/**
 * Cuts totals, taxes, payments and the like out of a sentence, and gives them in order with the words between.
 * The label stands before the amount ("Shipping $5"), after it ("$5 shipping"), or on the line above.
 */
export function takeCharges(sentence: Sentence, above: Sentence | undefined): (Charge | Word[])[] {
  const { words } = sentence;
  const isUnderLabel = words.length === 1 && above && above.words.length < 6 && !above.words.some(isPrice);
  const parts: (Charge | Word[])[] = [];
  let [taken, labelFrom] = [0, 0];
  for (const [at, word] of words.entries()) {
    if (!word.amount || word.isRead || at < labelFrom) continue;
    const after = words.slice(at + 1, at + longestLabel);
    const clause = clauseBefore(words.slice(Math.max(labelFrom, at - longestLabel), at));
    const trailing = isNumber(word) ? [] : trailingLabel(clause, after);
    // In "2 mats, $38 altogether" the label follows, and the goods stay out of it.
    const before = trailing[0] && says(clause.at(-1), ",") ? [] : clause;
    const label = isUnderLabel ? above.words : [...(trailing[0] && !chargeKind(before) ? [] : before), ...trailing];
    const kind = chargeKind(label) ?? (isPrice(word) && word.amount.value.isNegative() ? "discount" : undefined);
    if (isPrice(word)) labelFrom = at + 1;
    if (!kind || countsGoods(before) || !(isPrice(word) || isBareCharge(word, kind, label, after))) continue;

    // In a row of a tax summary, the charge is the last figure.
    const isSum = kind === "total" || kind === "subtotal";
    const further = takeWhile(after, isFigure);
    const figure = isSum ? word : (further.at(-1) ?? word);
    const value = signedValue(figure, isSum ? [...before, word, ...after] : []);
    const charge = { kind, word: figure, value, label, sentence, isCrowded: further.length > 0 };
    parts.push(words.slice(taken, at - before.length), charge);
    taken = at + 1 + trailing.length + further.length;
    labelFrom = taken;
  }
  return [...parts, words.slice(taken)];
}

/** A rate or a bare number is a charge if it counts and identifies nothing, and no price follows in its clause. */
function isBareCharge(word: Word, kind: ChargeKind, label: Word[], after: Word[]): boolean {
  const clause = takeWhile(after, (one, at) => !says(one, ";") && !(says(one, ",") && isWord(after[at + 1])));
  if (!isNumber(word)) return !clause.some(isFigure) && adjustmentKinds.some((one) => one === kind);
  const [previous, next] = [label.at(-1), after[0]];
  const counts = says(next, units, "x ×") || means(next, "notGoods", "description");
  if (counts || clause.some(isPrice) || means(previous, "number", "other") || says(previous, "ending net at by"))
    return false;
  return kind === "total" || (!meaningOf(label)("number", "taxId") && (!isWord(next) || says(next, grammar)));
}

/** The end of the words, from where its clause begins. The commas of "The total, with tax, is" do not count. */
function clauseBefore(words: Word[]): Word[] {
  const totalAt = words.findLastIndex((word, at) => says(word, "total") && !says(words[at - 1], "in"));
  const isInTotal = (at: number) => totalAt >= 0 && at > totalAt && !words.slice(totalAt).some(isNumber);
  return takeLastWhile(words, (word, at) => {
    const next = words[at + 1];
    if (isInTotal(at)) return true;
    if (word.isRead || (at === 0 && (means(word, "each") || says(word, ")")))) return false;
    // "2 mats for a total of $9"
    if (says(next, "totalling totaling") || (says(next, "for") && totalAt === at + 3)) return false;
    if (says(word, ", ;")) return !words.slice(at).some((one) => isWord(one) || isNumber(one));
    return !says(word, "+ and but plus") || (means(words[at - 1], "shipping") && means(next, "fee"));
  });
}

/** Whether the words count something, as in "2 Shipping Tubes at". After "Total:" they only describe the amount. */
function countsGoods(words: Word[]): boolean {
  if (means(words[0], "total") && says(words[1], ":")) return false;
  return words.some((word, at) => {
    const [previous, next] = [words[at - 1], words[at + 1]];
    const isNoun = isWord(next) && !means(next, "notGoods", "total", "subtotal") && !says(next, grammar, "item items");
    const isGoods = isNoun && next?.gap !== "cell" && !says(previous, "( ending");
    return isNumber(word) && (isGoods || says(next, "x ×") || says(previous, "x ×"));
  });
}

/** Words after an amount label it only if those before it name no goods: "with $5 shipping". */
function trailingLabel(before: Word[], after: Word[]): Word[] {
  const goesOn = (word: Word) => isWord(word) && word.gap !== "cell" && !says(word, pronouns, "and plus from so");
  const words = takeWhile(after.slice(0, 3), goesOn);
  const lead = takeLastWhile(before, (word) => !says(word, ","));
  const [kind, leadsKind] = [chargeKind(words), chargeKind(lead)];
  const next = after.slice(words.length).find((word) => !says(word, "is was of to :"));
  if (!kind || isFigure(next) || means(words[0], "each")) return [];
  if (leadsKind) return kind === "total" || leadsKind === "total" ? [] : words;
  const isPlain = (word: Word) =>
    isMark(word) || word.isKnown || says(word, grammar, asking) || /ed$|ing$/.test(word.lower);
  const isSpoken = lead.some((word) => says(word, pronouns, verbs)) && !lead.some(isNumber);
  return isSpoken || lead.every(isPlain) ? words : [];
}
