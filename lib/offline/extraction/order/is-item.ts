import { plainWords } from "../text/person-name";
import { ASKING, anyOf, GRAMMAR, NOT_GOODS, PRONOUN, pattern } from "../text/words";
import { chargeKind } from "./charge-kind";
import type { ItemDraft } from "./item-draft";
import type { Group } from "./join-phrase";
import type { Phrase } from "./to-phrases";
import type { Sentence } from "./to-sentences";

export const ASKS = pattern`${ASKING}|${anyOf("please pls kindly (?:can|could)_(?:you|u) items list cart basket")}`;
const BUYS = pattern`${anyOf("(?:p?re-?)?order(?:ed)? buy bought purchased?")}(?: me| us)? an? `;
const NOT_FOR_SALE = anyOf(
  "things? orders? questions? lot bit few quote invoice receipt refund confirmation update sum total reminder new",
);
const NAMES_NO_GOODS = pattern`^(?:\p{L}+ )?
  (?:${NOT_GOODS}(?: ${GRAMMAR}| ago| \p{L}+ed|$)|${NOT_FOR_SALE}(?: of .*)?$)`;
const STATES = pattern`${anyOf("have has had is are was were \\p{L}{3,}ed")}[^.,:]*\d`;
const POINTS_AT_GOODS = pattern`${anyOf("the that this those these your some")} \p{L}[^¤]*¤|\p{L} (?:for|at) ¤`;
const SPEAKER = pattern`^ *(?:${GRAMMAR} ){0,3}${PRONOUN}|^ *(?:my|our) `;

type Context = { wasAskedFor: boolean; followsItem: boolean };

export function isItem({ draft, phrases }: Group, { wasAskedFor, followsItem }: Context): boolean {
  const { name = "", sku, qty, implied, prices, explicit } = draft;
  const [{ sentence, passage }] = phrases;
  // "A little bit" is no item, but "6 Drill bit at $2" is.
  const isPlainlyGoods = qty && !implied && prices[0]?.per === "unit" && name.includes(" ");
  if (!(name || sku) || (NAMES_NO_GOODS.test(name) && !isPlainlyGoods)) return false;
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

/** Two counted things in one sentence are asked for, whatever the verb, unless they are only said to be there. */
export function isEnumeration(groups: Group[], index: number): boolean {
  const [first, ...next] = groups.slice(index, index + 3).map(({ phrases }) => phrases[0]);
  const isCounted = ({ draft, sentence }: Phrase) => draft.qty && !draft.implied && sentence === first?.sentence;
  if (!first || !isCounted(first) || !next.some(isCounted)) return false;
  return !STATES.test(first.sentence.text.slice(0, 300));
}

/** How an item stands that has nothing but a price to show that it is one. `itemAt` is the last item's sentence. */
export function standingOf(
  { draft, phrases: [{ sentence, passage }] }: Group,
  itemAt: Sentence | undefined,
): ItemDraft["uncounted"] {
  if (draft.explicit || sentence.listed || /^\W*(?:item|product)\b/i.test(sentence.text)) return undefined;
  // "I enclose a cheque for $90"
  const isLateArticle = draft.implied && itemAt && sentence !== itemAt && !ASKS.test(sentence.text);
  if (draft.qty) return isLateArticle && !/^\W*(?:and|plus|also|an?)\b/i.test(sentence.text) ? "apart" : undefined;
  // After the goods, "also send the lamp for $9" asks for more, and "kindly remit $90" does not.
  if (ASKS.test(passage.text) && (!itemAt || POINTS_AT_GOODS.test(passage.shape))) return undefined;
  return sentence === itemAt ? "beside" : "apart";
}

/** In "Honey: 4 pots at $5" the goods may be the label, and the one word after the count what they come in. */
export function mayBeUnit(
  { draft: { name = "", explicit }, phrases: [{ sentence, joint }] }: Group,
  label: Phrase | undefined,
): boolean {
  if (explicit || label?.sentence !== sentence || !/[:(–—-]/.test(joint) || !/^\p{Ll}+$/u.test(name)) return false;
  const words = label.passage.text.trim();
  return words !== "" && plainWords(words) === words;
}
