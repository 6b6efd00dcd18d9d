import type { Amount } from "@/lib/money/amount";
import { amountFrom, FIGURE, NUMBER, type Passage, slice } from "../text/passage";
import { anyOf, everywhere, GRAMMAR, pattern, UNIT } from "../text/words";
import { type ChargeKind, chargeKind } from "./charge-kind";

/** A labelled amount that is no item's price. `crowded` marks a row with further prices, as in a tax summary. */
export type Charge = { kind: ChargeKind; amount: Amount; label: string; crowded: boolean };

const LONGEST_LABEL = 90;
const COUNTED = anyOf("items? (?:business_|working_)?days? weeks? months? years? minutes?");
const CANDIDATE = everywhere(pattern`¤~*|(?<![\p{L}·-])${NUMBER}(?! ?(?:%|x\b|${UNIT}|${COUNTED})|[^,;]{0,30}¤)`);
const CLAUSE_BREAK = everywhere(pattern`[,;](?=[^\p{L}]{0,9}[\p{L}#])|${anyOf("and plus")}(?! (?:handling|pack))|\+`);
const QUANTITY = pattern`${NUMBER} ?[x×](?!\p{L})|(?<!\p{L})[x×] ?#|${anyOf("for_a_total")}|(?:^ *|\p{Ll} )${NUMBER} (?!(?:sub.?)?total|${COUNTED})\p{L}{2}`;
const ONLY_GRAMMAR = pattern`^(?:[^\p{L}#]|${GRAMMAR}|${anyOf("each add apply use include take")})*$`;
const TRAILING_LABEL = /^ (?:(?!and |plus )[\p{L}&]+(?: (?=\p{L})|(?=[,;.)]|$)| (?=[+(-]))){1,3}/iu;

/**
 * Cuts totals, taxes, payments and the like out of a sentence, and gives them in order with the passages between.
 * `above` is the sentence before, which may be the label of an amount that stands alone.
 */
export function takeCharges(sentence: Passage, above: string): (Charge | Passage)[] {
  const parts: (Charge | Passage)[] = [];
  let [taken, labelFrom] = [0, 0];
  for (const { index, 0: figure } of sentence.shape.matchAll(CANDIDATE)) {
    const amount = amountFrom(sentence, index);
    if (!amount || index < labelFrom) continue;
    let end = index + figure.length;
    let start = clauseStart(sentence, Math.max(labelFrom, index - LONGEST_LABEL), index);
    const before = slice(sentence, start, index);
    const after = sentence.shape.slice(end, end + LONGEST_LABEL);
    let label = index === 0 && !after.trim() ? above : before.text;
    let kind = QUANTITY.test(before.shape) ? undefined : chargeKind(label);
    if (figure[0] === "¤" && ONLY_GRAMMAR.test(before.shape.replace(/less|minus/i, ""))) {
      const trailing = TRAILING_LABEL.exec(after)?.[0] ?? "";
      const trailingKind = trailing ? chargeKind(trailing) : undefined;
      if (trailingKind) [label, kind, start, end] = [trailing, trailingKind, index, end + trailing.length];
      if (kind === "tax" && /\bincl/i.test(before.text + label)) kind = "remark";
    }
    if (figure[0] === "#" && kind !== "total" && pattern`^ ?[\p{L}-]`.test(after)) continue;
    if (figure[0] === "¤" || kind) labelFrom = end;
    if (!kind) continue;
    parts.push(slice(sentence, taken, start), { kind, amount, label, crowded: CROWDED.test(after) });
    taken = end;
  }
  return [...parts, slice(sentence, taken)];
}

const CROWDED = pattern`^\s+${FIGURE}`;

/** Where the clause that ends at `end` begins. Commas inside "Total, with tax, is…" do not count. */
function clauseStart(sentence: Passage, from: number, end: number): number {
  const last = [...sentence.shape.slice(from, end).matchAll(CLAUSE_BREAK)].at(-1);
  if (!last) return from;
  const [head, tail] = [
    slice(sentence, from, from + last.index),
    slice(sentence, from + last.index + last[0].length, end),
  ];
  const headIsTotal = /total/i.test(head.text) && !/[#¤]/.test(head.shape + tail.shape);
  return headIsTotal ? from : tail.offset - sentence.offset;
}
