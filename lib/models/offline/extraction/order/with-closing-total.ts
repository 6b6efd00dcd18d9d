import { amountFrom } from "../text/passage";
import { GRAMMAR, pattern } from "../text/words";
import type { Charge } from "./take-charges";
import type { Phrase } from "./to-phrases";

const IS_TALK = pattern`^ *(?:${GRAMMAR}|\p{L}+ing )`;

/**
 * People give a total in countless ways: "I'll send you the $34". This reads the text's last price as one, if it
 * belongs to no item. The reading is to be kept only where the items add up to it.
 */
export function withClosingTotal(stream: (Phrase | Charge)[]): (Phrase | Charge)[] | undefined {
  const index = stream.findLastIndex((part) => "kind" in part || part.draft.prices.length > 0);
  const last = stream[index];
  if (!last) return undefined;
  if ("kind" in last) return last.kind === "payment" ? stream.with(index, { ...last, kind: "total" }) : undefined;

  const { draft, passage, sentence } = last;
  const amount = amountFrom(passage, passage.shape.lastIndexOf("¤"));
  const isItem =
    draft.qty || draft.prices[0]?.per === "unit" || sentence.listed || (draft.name && !IS_TALK.test(passage.text));
  const followsPrices = stream.slice(0, index).some((part) => "draft" in part && part.draft.prices.length > 0);
  if (!amount || isItem || !followsPrices) return undefined;
  return stream.with(index, { kind: "total", amount, label: passage.text, crowded: false, sentence });
}
