import type { Amount } from "@/lib/text/money/amount";
import { amountFrom, FIGURE, NUMBER, type Passage, PRICE, slice } from "../text/passage";
import { anyOf, either, everywhere, GRAMMAR, NOT_GOODS, PRONOUN, pattern, UNIT } from "../text/words";
import { type ChargeKind, chargeKind } from "./charge-kind";
import type { Sentence } from "./to-sentences";

/** A labelled amount that is no item's price. */
export type Charge = {
  kind: ChargeKind;
  amount: Amount;
  label: string;
  sentence: Sentence;
  /** Its row has further figures, as in a tax summary. */
  crowded: boolean;
  /** A total that the text does not call one. */
  isUnnamed?: boolean;
};

const LONGEST_LABEL = 90;
/** Any price; or a bare number that follows a word, counts nothing and has no price after it. */
const CANDIDATE = everywhere(pattern`${PRICE}|
  (?<![\p{L}·-])${NUMBER}(?<=(?:^|\p{L}[^\p{L}#¤]{0,40}|%[\s):]{0,40})#~*)
  (?! ?(?:%|x\b|${UNIT}|${NOT_GOODS})|[^,;]{0,30}¤)`);
const CLAUSE_BREAK = everywhere(
  either(
    pattern`[,;](?=[^\p{L}]{0,9}[\p{L}#])|\+|^ ?each\b|^\)`,
    pattern`${anyOf("and but plus")}(?! (?:handling|pack))`,
    pattern` (?=${anyOf("for_a_total totall?ing")})`,
  ),
);
const HAS_QUANTITY = either(
  pattern`${NUMBER} ?[x×](?!\p{L})|(?<!\p{L})[x×] ?#`,
  pattern`(?:^ *|\p{L} )${NUMBER} (?!(?:sub.?)?total(?! \p{L}+ \p{L})|${NOT_GOODS})\p{L}{2}`,
);
const APPLYING = anyOf("add apply use includes? including take less minus got");
const NAMES_NOTHING = pattern`^(?:[^\p{L}#]|${GRAMMAR}|${APPLYING})*$`;
const SPEAKER = pattern`^ *${anyOf("i we you he she they")}(?!.* an? \p{L})`;
const TRAILING_LABEL = pattern`^(?: (?!and |plus |from |${PRONOUN})[\p{L}&]+(?:-\p{L}+)?){1,3}(?![\p{L}:]|(?: is| was| \p{L}+ to| to)? [#¤])`;
const TELLS = /^ *\p{L}+(?:ed|ing) $|\b(?:said|quoted) $/u;
const CROWDED = pattern`^\s+${FIGURE}`;

/**
 * Cuts totals, taxes, payments and the like out of a sentence, and gives them in order with the passages between.
 * The label stands before the amount ("Shipping $5"), after it ("$5 shipping"), or on the line above.
 */
export function takeCharges(sentence: Sentence, above: Sentence | undefined): (Charge | Passage)[] {
  const parts: (Charge | Passage)[] = [];
  let [taken, labelFrom] = [0, 0];
  for (let match = CANDIDATE.exec(sentence.shape); match; match = CANDIDATE.exec(sentence.shape)) {
    const { index, 0: figure } = match;
    const amount = amountFrom(sentence, index);
    if (!amount || index < labelFrom) continue;
    const isPrice = figure.startsWith("¤");
    const start = clauseStart(sentence, Math.max(labelFrom, index - LONGEST_LABEL), index);
    const before = slice(sentence, start, index);
    const after = sentence.shape.slice(index + figure.length, index + figure.length + LONGEST_LABEL);
    const trailing = isPrice ? trailingLabel(before, after) : "";
    const isUnderLabel = figure === sentence.shape && above && above.text.length < 40 && !above.shape.includes("¤");
    const label = isUnderLabel ? above.text : (trailing && / the $/.test(before.text) ? "" : before.text) + trailing;
    const end = index + figure.length + trailing.length;

    const unnamed = isPrice && amount.value.isNegative() ? "discount" : undefined;
    // In "2 mats, $38 altogether" the label follows, and the goods stay out of it.
    const isSetOff = /, ?$/.test(before.text) && chargeKind(trailing) === "total";
    const kind = HAS_QUANTITY.test(before.shape) && !isSetOff ? undefined : (chargeKind(label) ?? unnamed);
    if (isPrice) labelFrom = end;
    if (!kind || (!isPrice && kind !== "total" && /^ ?[\p{L}-]/u.test(after))) continue;
    parts.push(slice(sentence, taken, isSetOff ? index : start), {
      kind,
      amount,
      label,
      crowded: CROWDED.test(after),
      sentence,
    });
    [taken, labelFrom] = [end, end];
  }
  return [...parts, slice(sentence, taken)];
}

/** Words after an amount label it only if those before it name no goods: "with $5 shipping". */
function trailingLabel(before: Passage, after: string): string {
  const words = TRAILING_LABEL.exec(after)?.[0];
  const lead = before.shape.slice(before.shape.lastIndexOf(",") + 1);
  const kind = words && chargeKind(words);
  if (!kind) return "";
  // "The fee is $5 so the total is…" has had its label.
  if (chargeKind(lead)) return kind === "total" ? "" : words;
  return NAMES_NOTHING.test(lead) || SPEAKER.test(lead) || TELLS.test(lead) ? words : "";
}

/** Where the clause that ends at `end` begins. The commas of "The total, with tax, is" do not count. */
function clauseStart(sentence: Passage, from: number, end: number): number {
  const words = sentence.shape.slice(from, end);
  const last = words.match(CLAUSE_BREAK) && [...words.matchAll(CLAUSE_BREAK)].at(-1);
  if (!last) return from;
  const totalAt = words.search(/(?<!^ in )\btotal\b[^#]*$/i);
  const isInsideLabel = totalAt >= 0 && totalAt < last.index;
  return isInsideLabel
    ? clauseStart(sentence, from, from + totalAt + "total".length)
    : from + last.index + last[0].length;
}
