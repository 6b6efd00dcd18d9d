import { amountFrom } from "../text/passage";
import { anyOf, PRONOUN, pattern } from "../text/words";
import type { Charge } from "./take-charges";
import type { Phrase } from "./to-phrases";

type Stream = (Phrase | Charge)[];

/** Words of a sentence or of money, which goods seldom have. */
const NAMES_NO_GOODS = pattern`${PRONOUN}|^ *\p{L}+(?:ed|ing) |\p{L}ed *$|${anyOf(`
  so is are be was will which her him them my please out up owes? due pay to_collect taken value amount price cost sum
  net final total together even makes? gives? took remit`)}`;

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
    const parts = part && ("kind" in part ? chargeAsTotal(part) : phraseAsTotal(part, stream[index - 1]));
    return parts ? [stream.toSpliced(index, 1, ...parts)] : [];
  });
}

/** "2 necklaces for $64 in total" prices the only item and the order at once. */
function withOnlyLineAsTotal(stream: Stream): Stream[] {
  const only = stream.filter((part) => "draft" in part).find(({ draft }) => draft.prices.length === 1);
  const total = only && /total|in all|altogether/i.test(only.passage.shape) && toTotal(only);
  return total ? [[...stream, total]] : [];
}

function chargeAsTotal(charge: Charge): Stream | undefined {
  const { kind, label } = charge;
  const mayBeTotal = kind === "payment" || kind === "remark" || (kind === "subtotal" && !/sub/i.test(label));
  return mayBeTotal ? [{ ...charge, kind: "total", isUnnamed: true }] : undefined;
}

function phraseAsTotal(phrase: Phrase, before: Phrase | Charge | undefined): Stream | undefined {
  const { draft, passage, sentence } = phrase;
  const total = toTotal(phrase);
  if (!total) return undefined;
  // "… + 2 cups at $3 each = $24"
  if (draft.prices.length === 2 && draft.prices[1]?.per === "line") {
    return [{ ...phrase, draft: { ...draft, prices: draft.prices.slice(0, 1) } }, total];
  }
  // In "2 mugs at $3 each, teapot $6" the sum holds by chance.
  const awaitsPrice =
    before?.sentence === sentence && "draft" in before && !before.draft.qty && !before.draft.prices[0];
  const words = draft.name ? passage.text : awaitsPrice && before.draft.name && before.passage.text;
  const isGoods = words && !NAMES_NO_GOODS.test(words);
  const isForOne = draft.prices[0]?.per === "unit" && !/\bat ¤~*$/.test(passage.shape);
  return draft.qty || isGoods || isForOne || sentence.listed ? undefined : [total];
}

function toTotal({ passage, sentence }: Phrase): Charge | undefined {
  const amount = amountFrom(passage, passage.shape.lastIndexOf("¤"));
  return amount && { kind: "total", amount, label: passage.text, crowded: false, isUnnamed: true, sentence };
}
