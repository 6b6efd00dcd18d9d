import { slice } from "../text/passage";
import { ASKS, isEnumeration, isItem, mayBeUnit, standingOf } from "./is-item";
import type { ItemDraft } from "./item-draft";
import type { Charge } from "./take-charges";
import { toGroups } from "./to-groups";
import type { Phrase } from "./to-phrases";
import type { Sentence } from "./to-sentences";

/** Joins phrases into items. `unread` is what belongs to none, and `asides` are the words around an item. */
export function gatherItems(stream: (Phrase | Charge)[]) {
  const { groups, charges } = toGroups(stream);
  const items: ItemDraft[] = [];
  const unread: Phrase[] = [];
  const asides: Phrase[] = [];
  const unpriced = new Map<string, ItemDraft>();
  let previous: Sentence | undefined;
  let itemAt: Sentence | undefined;
  let askedAt = Number.NEGATIVE_INFINITY;
  for (const [index, group] of groups.entries()) {
    const { draft, phrases } = group;
    const [{ sentence }] = phrases;
    if ((sentence !== previous && ASKS.test(sentence.text)) || isEnumeration(groups, index)) askedAt = sentence.line;
    previous = sentence;

    // "Send 3 desk lamps and 2 rugs. The lamps are $18 each."
    const noun = draft.name?.split(" ").at(-1)?.toLowerCase().replace(/s$/, "") ?? "";
    const isOnlyPrice = !draft.qty && !sentence.listed && draft.prices.length > 0;
    // With one item, "they are $7 each" needs no noun.
    const only = items.length === 1 && draft.prices[0]?.per === "unit" ? items[0] : undefined;
    const earlier = isOnlyPrice ? (unpriced.get(noun) ?? only) : undefined;
    if (earlier?.prices.length === 0) earlier.prices = draft.prices;
    else if (isItem(group, { wasAskedFor: sentence.line - askedAt <= 1, followsItem: sentence === itemAt })) {
      draft.guessed ||= groups[index + 1]?.phrases[0].sentence !== sentence && mayBeUnit(group, unread.at(-1));
      draft.uncounted = standingOf(group, itemAt);
      items.push(draft);
      asides.push(...phrases.flatMap((phrase) => asidesOf(phrase, draft)));
      itemAt = sentence;
      unpriced.set(noun, draft);
      askedAt = phrases.at(-1)?.sentence.line ?? askedAt;
    } else unread.push(...phrases);
  }
  return { items, charges, unread, asides };
}

/** The words of an item's phrase before its name and figures, and after them. */
function asidesOf(phrase: Phrase, { name = "", sku = "" }: ItemDraft): Phrase[] {
  const { text, shape } = phrase.passage;
  const read = [phrase.draft.name ?? name, sku].filter((words) => words && text.includes(words));
  const start = Math.min(shape.search(/[#¤]|$/), ...read.map((words) => text.indexOf(words)));
  const end = Math.max(start, shape.search(/[^#¤]*$/), ...read.map((words) => text.indexOf(words) + words.length));
  return [slice(phrase.passage, 0, start), slice(phrase.passage, end)]
    .filter((passage) => /\p{L}/u.test(passage.text))
    .map((passage) => ({ ...phrase, passage }));
}
