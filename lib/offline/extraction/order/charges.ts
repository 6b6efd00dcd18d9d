import { Decimal } from "decimal.js";
import { asking, grammar, pronouns, units, verbs } from "../text/english";
import {
  isFigure,
  isIn,
  isMark,
  isNumber,
  isPrice,
  isWord,
  meaningOf,
  means,
  says,
  takeLastWhile,
  takeWhile,
  type Word,
} from "../text/words";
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
    word && /^\p{L}{4,}(?<!ed)$/u.test(word.lower) && !word.isKnown && !isIn(word, grammar);
  const heads = meaningOf(label.filter((word, at) => !isNoun(label[at + 1]) && !word.concepts.has("unknown")));
  const adjustment = adjustmentKinds.find((kind) => heads(kind));
  const isTotal = has("total", "due") || (has("invoice", "order", "with") && has("amount"));
  const isBare = label.every((word) => !isWord(word) || word.isKnown || isIn(word, grammar));

  if (has("change") || heads("settled") || (says(label.at(-1), "charge") && says(label.at(-2), "please", "so")))
    return "payment";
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
  const parts: (Charge | Word[])[] = [];
  let [taken, labelFrom] = [0, 0];
  for (const [at, word] of words.entries()) {
    if (!word.amount || word.isRead || at < labelFrom) continue;
    const after = words.slice(at + 1, at + longestLabel);
    if (!mayBeCharge(word, words[at - 1], after)) continue;
    const before = clauseBefore(words.slice(Math.max(labelFrom, at - longestLabel), at));
    const trailing = isNumber(word) ? [] : trailingLabel(before, after);
    const isUnderLabel = words.length === 1 && above && above.words.length < 6 && !above.words.some(isPrice);
    const label = isUnderLabel ? above.words : trailing[0] && !chargeKind(before) ? trailing : [...before, ...trailing];
    // In "2 mats, $38 altogether" the label follows, and the goods stay out of it.
    const own = trailing[0] && says(before.at(-1), ",") ? [] : before;
    const isNegative = isPrice(word) && word.amount.value.isNegative();
    const kind = countsGoods(own) ? undefined : (chargeKind(label) ?? (isNegative ? "discount" : undefined));
    if (isPrice(word)) labelFrom = at + 1;
    if (!kind || (word.kind === "percent" && !adjustmentKinds.some((one) => one === kind))) continue;
    if (isNumber(word) && kind !== "total" && (meaningOf(label)("number", "taxId") || word.text.length > 7)) continue;
    if (isNumber(word) && kind !== "total" && isWord(after[0]) && !isIn(after[0], grammar)) continue;

    // In a row of a tax summary, the charge is the last figure.
    const isSum = kind === "total" || kind === "subtotal";
    const further = takeWhile(after, isFigure);
    const figure = isSum ? word : (further.at(-1) ?? word);
    const value = isSum ? signedValue(word, [...before, word, ...after]) : (figure.amount ?? word.amount).value;
    parts.push(words.slice(taken, at - own.length), {
      kind,
      word: figure,
      value,
      label,
      sentence,
      isCrowded: further.length > 0,
    });
    taken = at + 1 + trailing.length + further.length;
    labelFrom = taken;
  }
  return [...parts, words.slice(taken)];
}

/** Any price; or a rate or a bare number that counts nothing and has no price after it in its clause. */
function mayBeCharge(word: Word, previous: Word | undefined, after: Word[]): boolean {
  if (isPrice(word)) return true;
  const clause = takeWhile(after, (one, at) => !says(one, ";") && !(says(one, ",") && isWord(after[at + 1])));
  if (clause.some((one) => isPrice(one) || (!isNumber(word) && isNumber(one)))) return false;
  const counts = says(after[0], "x", "×") || isIn(after[0], units) || means(after[0], "notGoods", "description");
  return (
    !isNumber(word) || (!counts && !means(previous, "number", "other") && !says(previous, "ending", "net", "at", "by"))
  );
}

/** The end of the words, from where its clause begins. The commas of "The total, with tax, is" do not count. */
function clauseBefore(words: Word[]): Word[] {
  const totalAt = words.findLastIndex((word, at) => says(word, "total") && !says(words[at - 1], "in"));
  const end = totalAt >= 0 && !words.slice(totalAt).some(isNumber) ? totalAt + 1 : words.length;
  const head = takeLastWhile(words.slice(0, end), (word, at) => {
    const next = words[at + 1];
    if (
      word.isRead ||
      (isNumber(word) && isWord(next) && next?.gap === "cell" && at > 0) ||
      (at === 0 && (means(word, "each") || says(word, ")")))
    )
      return false;
    if (says(word, ",", ";")) return !words.slice(at).some((one) => isWord(one) || isNumber(one));
    return !says(word, "+", "and", "but", "plus") || (means(words[at - 1], "shipping") && means(next, "fee"));
  });
  const clause = [...head, ...words.slice(end)];
  // "2 mats for a total of $9"
  const lastAt = clause.findLastIndex(
    (word, at) => says(word, "totalling", "totaling") || (says(word, "for") && says(clause[at + 2], "total")),
  );
  return clause.slice(Math.max(0, lastAt));
}

/** Whether the words count something, as in "2 Shipping Tubes at". After "Total:" they only describe the amount. */
function countsGoods(words: Word[]): boolean {
  if (means(words[0], "total") && says(words[1], ":")) return false;
  return words.some((word, at) => {
    const [previous, next] = [words[at - 1], words[at + 1]];
    if (!isNumber(word)) return false;
    if (says(next, "x", "×") || says(previous, "x", "×")) return true;
    const isGoods =
      isWord(next) && next?.gap !== "cell" && !means(next, "notGoods", "total", "subtotal") && !isIn(next, grammar);
    return isGoods && !says(previous, "(", "ending") && !says(next, "item", "items");
  });
}

/** Words after an amount label it only if those before it name no goods: "with $5 shipping". */
function trailingLabel(before: Word[], after: Word[]): Word[] {
  const words = takeWhile(
    after.slice(0, 3),
    (word) => isWord(word) && word.gap !== "cell" && !says(word, "and", "plus", "from", "so") && !isIn(word, pronouns),
  );
  const kind = chargeKind(words);
  const next = after.slice(words.length).find((word) => !says(word, "is", "was", "of", "to", ":"));
  if (!kind || isFigure(next) || means(words[0], "each")) return [];
  const lead = takeLastWhile(before, (word) => !says(word, ","));
  if (chargeKind(lead)) return kind === "total" || chargeKind(lead) === "total" ? [] : words;
  const namesNothing = lead.every(
    (word) => isMark(word) || word.isKnown || isIn(word, grammar) || isIn(word, asking) || /ed$|ing$/.test(word.lower),
  );
  return namesNothing || (lead.some((word) => isIn(word, pronouns) || isIn(word, verbs)) && !lead.some(isNumber))
    ? words
    : [];
}
