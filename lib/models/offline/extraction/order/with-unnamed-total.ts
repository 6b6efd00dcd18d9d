import { amountFrom } from "../text/passage";
import { GRAMMAR, pattern } from "../text/words";
import type { Charge } from "./take-charges";
import type { Phrase } from "./to-phrases";

type Stream = (Phrase | Charge)[];

const IS_TALK = pattern`^ *(?:${GRAMMAR}|\p{L}+ing )`;

/**
 * People give a total in countless ways: "I'll send you the $34", "Owes $48". These are the readings in which the
 * text's last or first amount is one. Each is a guess unless the items add up to it.
 */
export function withUnnamedTotal(stream: Stream, hasRows: boolean): Stream[] {
  const hasAmount = (part: Phrase | Charge) => "kind" in part || part.draft.prices.length > 0;
  const counted = stream.filter((part) => "draft" in part && part.draft.qty).length;
  const places = new Set([stream.findLastIndex(hasAmount), stream.findIndex(hasAmount)]);
  const isOnePrice = places.size === 1 && stream.every((part) => "draft" in part);
  if (isOnePrice && counted < 2 && !hasRows) return withOnlyLineAsTotal(stream);
  return [...places].flatMap((index) => {
    const part = stream[index];
    const parts = part && ("kind" in part ? chargeAsTotal(part) : phraseAsTotal(part, hasRows || counted > 0));
    return parts ? [stream.toSpliced(index, 1, ...parts)] : [];
  });
}

/** "2 necklaces for $64 in total" prices the only item and the order at once. */
function withOnlyLineAsTotal(stream: Stream): Stream[] {
  const only = stream.filter((part) => "draft" in part).find(({ draft }) => draft.prices.length === 1);
  const amount = only && amountFrom(only.passage, only.passage.shape.indexOf("¤"));
  if (!amount || !/total|in all|altogether/i.test(only.passage.shape)) return [];
  return [[...stream, { kind: "total", amount, label: only.passage.text, crowded: false, sentence: only.sentence }]];
}

function chargeAsTotal(charge: Charge): Stream | undefined {
  const { kind, label } = charge;
  const mayBeTotal = kind === "payment" || kind === "remark" || (kind === "subtotal" && !/sub/i.test(label));
  return mayBeTotal ? [{ ...charge, kind: "total" }] : undefined;
}

function phraseAsTotal(phrase: Phrase, isAmidCounted: boolean): Stream | undefined {
  const { draft, passage, sentence } = phrase;
  const amount = amountFrom(passage, passage.shape.lastIndexOf("¤"));
  if (!amount) return undefined;
  const total: Charge = { kind: "total", amount, label: passage.text, crowded: false, sentence };
  // "… + 2 cups at $3 each = $24"
  if (draft.prices.length === 2 && draft.prices[1]?.per === "line") {
    return [{ ...phrase, draft: { ...draft, prices: draft.prices.slice(0, 1) } }, total];
  }
  // In "Pen $5, Ink $5" the second has the form of the first.
  const isLikeItem = draft.name && !isAmidCounted && !IS_TALK.test(passage.text);
  return draft.qty || draft.prices[0]?.per === "unit" || sentence.listed || isLikeItem ? undefined : [total];
}
