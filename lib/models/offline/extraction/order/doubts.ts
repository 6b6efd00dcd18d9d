import type { Issue } from "@/lib/errors";
import { findAmounts } from "@/lib/money/find-amounts";
import { anyOf, NOT_GOODS, pattern } from "../text/words";
import type { ItemDraft } from "./item-draft";
import type { Phrase } from "./to-phrases";

const SECOND_THOUGHTS = pattern`${anyOf(`
  actually instead cancel(?:l?ed)? remove scratch make_(?:that|it) rather_than out_of_stock each_of last_time
  (?:don['’]t|do_not|no_longer)_(?:need|want|send)`)}`;
const COUNTS_SOMETHING = pattern`(?:^|\s)#~* ?(?!${NOT_GOODS}|hours?)\p{L}|\p{L} #~* *$`;
/** Words of a sentence, or a verb on its own. Unlike most rules it minds case, since a title may hold any word. */
const TALK =
  /(?:^| )(?:I|we|you|s?he|they|is|are|was|were|will|would|have|has|should|which|who)(?: |$)|^[a-z]{3,}[^e]ed(?:$| the | an? )/;
/** With no count to show where it begins, a name may have taken in the verb before it: "squeeze in a teapot". */
const STARTS_TOO_SOON = /^\p{Ll}.* (?:an?|the) |^\p{L}+ (?:an?|the) /u;
const CODE = /#\s?\d{3}|\b[A-Z]{1,5}-?\d{3}/;

type Leftovers = { unread: Phrase[]; lacks: { items: boolean; id: boolean } };

/** Rules cannot tell that they have misread, but they can tell what they have left over. */
export function doubtLeftovers({ unread, lacks }: Leftovers): Issue[] {
  const doubt = (pointer: string, what: string, isSuspect: (phrase: Phrase) => boolean): Issue[] => {
    const words = unread.find(isSuspect)?.passage.text.trim().slice(0, 60);
    return words ? [{ pointer, message: `"${words}" was not understood, and may be ${what}.` }] : [];
  };
  return [
    ...(lacks.items ? doubt("/items", "an item or a price", mayBeItem) : []),
    ...(lacks.id ? doubt("/order_id", "the order's number", ({ passage }) => CODE.test(passage.text)) : []),
  ];
}

/** A sum that holds vouches for an item's figures, but not for its name. */
export function doubtNames(items: ItemDraft[]): Issue[] {
  return items.flatMap(({ name = "", qty, guessed }, index) => {
    const pointer = `/items/${index}`;
    if (guessed) return [{ pointer, message: "This item was pieced together from loose lines." }];
    const isTalk = TALK.test(name) || (!qty && STARTS_TOO_SOON.test(name));
    return isTalk ? [{ pointer: `${pointer}/name`, message: "This reads like a sentence, not a name." }] : [];
  });
}

/** What is unsure about items that no total bears out. */
export function doubtItems(items: ItemDraft[], text: string): Issue[] {
  const doubts = items.flatMap((item, index) => {
    const message = doubtAbout(item);
    return message ? [{ pointer: `/items/${index}`, message }] : [];
  });
  const change = SECOND_THOUGHTS.exec(text)?.[0];
  const message = `"${change}" may change the order, and following that needs a language model.`;
  return change ? [...doubts, { pointer: "/items", message }] : doubts;
}

function doubtAbout({ name = "", qty, implied, prices: [price, lineTotal] }: ItemDraft): string | undefined {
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

function mayBeItem({ passage, joint, draft, sentence }: Phrase): boolean {
  // "2 coffees and orange juice"
  const endsList =
    / and /.test(joint) && draft.name === passage.text.trim() && sentence.shape.slice(0, 500).includes("#");
  return endsList || passage.shape.includes("¤") || COUNTS_SOMETHING.test(passage.shape);
}
