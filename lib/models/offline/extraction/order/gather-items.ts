import { slice } from "../text/passage";
import { plainWords } from "../text/person-name";
import { ASKING, anyOf, GRAMMAR, NOT_GOODS, PRONOUN, pattern } from "../text/words";
import { chargeKind } from "./charge-kind";
import type { ItemDraft } from "./item-draft";
import type { Group } from "./join-phrase";
import type { Charge } from "./take-charges";
import { toGroups } from "./to-groups";
import type { Phrase } from "./to-phrases";
import type { Sentence } from "./to-sentences";

const ASKS = pattern`${ASKING}|${anyOf("please items list cart basket")}`;
const BUYS = pattern`${anyOf("(?:re-?)?order(?:ed)? buy bought purchased?")} an? `;
const NOT_FOR_SALE = anyOf("things? orders? questions? lot bit few quote invoice receipt refund confirmation update");
const NAMES_NO_GOODS = pattern`^(?:\p{L}+ )?
  (?:${NOT_GOODS}(?: ${GRAMMAR}| ago| \p{L}+ed|$)|${NOT_FOR_SALE}(?: of .*)?$)`;
const SPEAKER = pattern`^ *(?:${GRAMMAR} ){0,3}${PRONOUN}|^ *(?:my|our) `;

type Context = { wasAskedFor: boolean; followsItem: boolean };

/** Joins phrases into items. `unread` is what belongs to none, and `leadIns` are the words before an item's name. */
export function gatherItems(stream: (Phrase | Charge)[]) {
  const { groups, charges } = toGroups(stream);
  const items: ItemDraft[] = [];
  const unread: Phrase[] = [];
  const leadIns: Phrase[] = [];
  const unpriced = new Map<string, ItemDraft>();
  let previous: Sentence | undefined;
  let itemAt: Sentence | undefined;
  let askedAt = Number.NEGATIVE_INFINITY;
  for (const [index, group] of groups.entries()) {
    const { draft, phrases } = group;
    const [{ sentence }] = phrases;
    if (sentence !== previous && ASKS.test(sentence.text)) askedAt = sentence.line;
    previous = sentence;

    // "Send 3 desk lamps and 2 rugs. The lamps are $18 each."
    const noun = draft.name?.split(" ").at(-1)?.toLowerCase().replace(/s$/, "") ?? "";
    const earlier = !draft.qty && !sentence.listed && draft.prices.length > 0 ? unpriced.get(noun) : undefined;
    if (earlier?.prices.length === 0) earlier.prices = draft.prices;
    else if (isItem(group, { wasAskedFor: sentence.line - askedAt <= 1, followsItem: sentence === itemAt })) {
      draft.guessed ||= groups[index + 1]?.phrases[0].sentence !== sentence && mayBeUnit(group, unread.at(-1));
      items.push(draft);
      leadIns.push(...leadInOf(phrases[0]));
      itemAt = sentence;
      unpriced.set(noun, draft);
      askedAt = phrases.at(-1)?.sentence.line ?? askedAt;
    } else unread.push(...phrases);
  }
  return { items, charges, unread, leadIns };
}

/** In "Honey: 4 pots at $5" the goods may be the label, and the one word after the count what they come in. */
function mayBeUnit(
  { draft: { name = "" }, phrases: [{ sentence, joint }] }: Group,
  label: Phrase | undefined,
): boolean {
  if (label?.sentence !== sentence || !joint.includes(":") || !/^\p{Ll}+$/u.test(name)) return false;
  const words = label.passage.text.trim();
  return plainWords(words) === words;
}

function leadInOf(phrase: Phrase): Phrase[] {
  const { passage, draft } = phrase;
  const words = slice(passage, 0, Math.max(0, passage.text.indexOf(draft.name ?? "")));
  const beforeCount = slice(words, 0, /^[^#¤]*/.exec(words.shape)?.[0].length);
  return beforeCount.text.trim() ? [{ ...phrase, passage: beforeCount }] : [];
}

function isItem({ draft, phrases }: Group, { wasAskedFor, followsItem }: Context): boolean {
  const { name = "", sku, qty, implied, prices, explicit } = draft;
  const [{ sentence, passage }] = phrases;
  if (!(name || sku) || NAMES_NO_GOODS.test(name)) return false;
  if (explicit) return true;
  if (!qty) {
    if (chargeKind(name)) return false;
    // "I'll take the kettle for $30" asks for goods; "I spent $30 there" does not.
    if (prices.length > 0) return !SPEAKER.test(passage.text) || ASKS.test(passage.text);
    return sentence.listed && wasAskedFor && sentence.text.startsWith(name);
  }
  if (prices.length > 0 || sentence.listed) return true;
  // "I need a hand" asks for no goods; "a bun and 2 coffees" and "order a pizza" do.
  const after = sentence.shape.slice(passage.offset - sentence.offset).slice(0, 200);
  return wasAskedFor && (!implied || followsItem || /(?:,| and) #~* \p{L}/u.test(after) || BUYS.test(passage.text));
}
