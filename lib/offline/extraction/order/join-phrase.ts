import { PACKAGE, pattern } from "../text/words";
import type { ItemDraft } from "./item-draft";
import type { Phrase } from "./to-phrases";

/** The phrases that speak of one thing, and what they say together. */
export type Group = { draft: ItemDraft; phrases: [Phrase, ...Phrase[]] };

const ONLY_PACKAGE = pattern`^${PACKAGE}$`;
/** Within one priced entry of a list, any plural will do: "- Straw, 10 bales, $6 each". */
const ONE_PLURAL = pattern`^(?:${PACKAGE}|\p{L}+s)$`;
const MOST_PHRASES = 12;

/** Adds a phrase to the group before it, if it says something new about that item. `ahead` follows in its sentence. */
export function joinPhrase(group: Group, phrase: Phrase, ahead: Phrase[]): boolean {
  if (!isWithinReach(group, phrase, ahead)) return false;
  const { draft: item, phrases } = group;
  const { draft, sentence, passage } = phrase;
  const sameSentence = sentence === phrases.at(-1)?.sentence;
  const isUncounted = !item.qty || isRecounted(item, phrase, sameSentence);
  // In "Pens: 3 boxes" the boxes are no second item.
  const isInEntry = sameSentence && sentence.listed && !item.qty && !phrase.joint.includes(":");
  const isPriced = [phrase, ...ahead].some((one) => one.draft.prices[0]);
  const isPackage = (isInEntry && isPriced && draft.qty ? ONE_PLURAL : ONLY_PACKAGE).test(draft.name ?? "");
  const onlyCounts = isUncounted && item.prices.length === 0 && isPackage;

  if (draft.name && item.name && !onlyCounts) {
    if (!describes(group, phrase, ahead)) return false;
    if (isAdjacent(group, phrase)) item.name += phrase.joint + draft.name;
  } else if (draft.qty && !isUncounted) {
    // "Pen | 2 | 3": a second bare number is the price.
    if (!sameSentence || !/^ *#~* *$/.test(passage.shape)) return false;
    item.prices.push({ value: draft.qty, currency: null, per: "open" });
  }

  const isTied = sameSentence || isLabelled(phrase) || phrases[0].sentence.listed || item.qty || draft.explicit;
  item.guessed ||= !isTied;
  item.name ??= draft.name;
  item.sku ??= draft.sku;
  item.explicit ||= draft.explicit;
  if (isUncounted && draft.qty) [item.qty, item.implied] = [draft.qty, draft.implied];
  item.prices.push(...draft.prices);
  phrases.push(phrase);
  return true;
}

/** An item has one SKU and at most two prices. A new name or a new bullet on another line begins another item. */
function isWithinReach({ draft: item, phrases }: Group, phrase: Phrase, ahead: Phrase[]): boolean {
  const { draft, sentence } = phrase;
  if (isBlank(item) || isBlank(draft) || phrases.length > MOST_PHRASES || (draft.sku && item.sku)) return false;
  const sameSentence = sentence === phrases.at(-1)?.sentence;
  if (draft.prices.length > 0 && item.prices.length > (sameSentence || isLabelled(phrase) ? 1 : 0)) return false;
  if (sameSentence) return true;
  if (draft.sku && ahead[0]?.draft.name) return false;
  if (!item.qty && ONLY_PACKAGE.test(draft.name ?? "") && !sentence.listed) return true;
  return draft.name ? !item.name && item.prices.length === 0 : !sentence.listed || isLabelled(phrase);
}

function isLabelled({ passage }: Phrase): boolean {
  return /[:=]/.test(passage.text);
}

/** A name grows only by the words that follow it directly, so that it stays a quotation. */
function isAdjacent({ draft: { name = "" }, phrases }: Group, { draft, passage, joint }: Phrase): boolean {
  const endsWithName = phrases.at(-1)?.passage.text.endsWith(name.slice(-3)) ?? false;
  return endsWithName && passage.text.startsWith(draft.name ?? "") && !/[([]/.test(joint);
}

/** In "Oil, 500 ml, x2" and "A Tale (2 copies)", what looked like the quantity was part of the description. */
function isRecounted(item: ItemDraft, { draft, joint }: Phrase, sameSentence: boolean): boolean {
  if (!draft.qty || item.explicit) return false;
  if (item.implied && draft.explicit && !draft.name) return true;
  if (!sameSentence || item.prices.length > 0) return false;
  return item.implied ? joint.includes("(") : !draft.name && Boolean(draft.explicit || draft.prices[0]);
}

function isBlank({ name, sku, qty, prices }: ItemDraft): boolean {
  return !name && !sku && !qty && prices.length === 0;
}

/** "2 salt and pepper mills at $9" and "Mug, blue, x2" go on naming one item, as long as it is still open. */
function describes({ draft: item, phrases: [first] }: Group, phrase: Phrase, ahead: Phrase[]): boolean {
  if (item.prices.length > 0 || (item.qty && phrase.draft.qty)) return false;
  if (item.qty) {
    const telling = [phrase, ...ahead].find(({ draft }) => draft.qty ?? draft.prices[0]);
    return telling !== undefined && !telling.draft.qty;
  }
  const { passage, sentence } = first;
  const opensLine = passage.offset === sentence.offset && passage.text.trim() === item.name?.split(",")[0];
  const goesOn = sentence.listed ? !phrase.joint.includes(":") : /^ ?[,–—-]/.test(phrase.joint);
  const leadsWithCount = phrase.draft.qty && !/[x×] ?#~* *(?:$|[@¤])/.test(phrase.passage.shape);
  return opensLine && goesOn && !leadsWithCount;
}
