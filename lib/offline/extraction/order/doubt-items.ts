import type { Issue } from "@/lib/errors";
import { findAmounts } from "@/lib/text/money/scan-money";
import { plainWords } from "../text/person-name";
import { anyOf, pattern } from "../text/words";
import type { ItemDraft } from "./item-draft";

const SECOND_THOUGHTS = pattern`${anyOf(`
  actually instead cancel(?:l?ed)? remove scratch make_(?:that|it) rather_than (?<!if_\\p{L}+_is_)out_of_stock each_of
  (?<!address_as_)last_time (?:don['’]t|do_not|no_longer)_(?:need|want|send)`)}`;
/** Words of a sentence, or a verb on its own. Unlike most rules it minds case, since a title may hold any word. */
const TALK =
  /(?:^| )(?:I|we|you|s?he|they|is|are|was|were|will|would|have|has|should|which|who)(?: |$)|^[a-z]{3,}[^e]ed(?:$| the | an? )/;
/** With no count to show where it begins, a name may have taken in the verb before it: "squeeze in a teapot". */
const STARTS_TOO_SOON = /^\p{Ll}.* (?:an?|the) |^\p{L}+ (?:an?|the) /u;
/** Within a name these are likely to be another field, or another item. */
const HOLDS_FIELD = /\b(?:item|price|qty|order|customer|each)\b| at\b|@| for \d+$/i;
const HOLDS_CODE = /#[A-Z]*-?\d{3}|\d{5}|^[A-Z]+-?\d{3,}$|[(,].*\b[A-Z\d]{2,}-[A-Z\d]+\b|\S [A-Z]{1,5}-\d{2,}$/;
const HOLDS_COUNT = /(?:^| )\p{Ll}+(?<!\bof|size|with) \d+ (?:\p{L}+ ){0,2}\p{L}{2,}s\b/u;

type Items = { items: ItemDraft[]; text: string; confirmed: boolean };

/** A sum that holds vouches for an item's figures, but not for its name, nor that it is an item. */
export function doubtItems({ items, text, confirmed }: Items): Issue[] {
  const [priced, lastCounted] = [
    items.some(({ prices }) => prices[0]),
    items.findLastIndex(({ qty, uncounted }) => qty && !uncounted),
  ];
  const doubts = items.flatMap((item, index) => {
    const followsCounted = lastCounted >= 0 && index > lastCounted;
    const whole =
      doubtForm(item, { confirmed, priced, followsCounted }) ?? (confirmed ? undefined : doubtFigures(item));
    const name = item.guessed ? undefined : doubtName(item);
    return [
      ...(whole ? [{ pointer: `/items/${index}`, message: whole }] : []),
      ...(name ? [{ pointer: `/items/${index}/name`, message: name }] : []),
    ];
  });
  const change = confirmed ? undefined : SECOND_THOUGHTS.exec(text)?.[0];
  const message = `"${change}" may change the order, and following that needs a language model.`;
  return change ? [...doubts, { pointer: "/items", message }] : doubts;
}

/** The items of one order are written alike, so one that differs from the others has probably been misread. */
function doubtForm(
  item: ItemDraft,
  others: Record<"confirmed" | "priced" | "followsCounted", boolean>,
): string | undefined {
  const { guessed, prices, uncounted } = item;
  if (guessed) return "This item was pieced together from loose lines.";
  if (others.priced && !prices[0]) return "Unlike the others, this item has no price.";
  const isOdd = uncounted && (!others.confirmed || (others.followsCounted && uncounted === "apart"));
  return isOdd ? "This has no quantity, and may be a charge or the total." : undefined;
}

function doubtName({ name = "", qty, isRow }: ItemDraft): string | undefined {
  const isSmallTalk = /^\p{Ll}+(?<!ing)$/u.test(name) && !plainWords(name);
  if (isSmallTalk || TALK.test(name) || (!qty && STARTS_TOO_SOON.test(name))) {
    return "This reads like a sentence, not a name.";
  }
  const holdsMore = !isRow && [HOLDS_FIELD, HOLDS_CODE, HOLDS_COUNT].some((rule) => rule.test(name));
  return holdsMore ? "This seems to hold more than a name." : undefined;
}

function doubtFigures({ name = "", qty, implied, prices: [price, lineTotal] }: ItemDraft): string | undefined {
  if (!qty && !price) return "This line has neither a quantity nor a price, and may be no item.";
  if (!qty) return /\s\d{1,3}(?: ?\p{L}{1,5})?$/u.test(name) ? "The number in this name may be a quantity." : undefined;
  // "a five pound bag"
  if (implied && findAmounts(name)[0]?.start === 0) return "The number in this name may be the quantity.";
  if (!price) return undefined;
  if (lineTotal) {
    const agrees = price.value.times(qty).minus(lineTotal.value).abs().lte(0.01);
    return agrees ? undefined : "The quantity and the two prices of this line do not agree.";
  }
  const isOpen = price.per === "open" && !price.likely && !qty.eq(1);
  return isOpen ? "The text does not say whether this price is for one or for all." : undefined;
}
