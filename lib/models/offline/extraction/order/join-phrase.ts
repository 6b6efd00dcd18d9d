import { amountFrom } from "../text/passage";
import { PACKAGE, pattern } from "../text/words";
import type { ItemDraft } from "./item-draft";
import type { Phrase } from "./to-phrases";

/** The phrases that speak of one thing, and what they say together. */
export type Group = { draft: ItemDraft; phrases: [Phrase, ...Phrase[]] };

const ONLY_PACKAGE = pattern`^${PACKAGE}$`;
const MOST_PHRASES = 12;

/** Adds a phrase to the item before it, if it says something new about that item. `ahead` is the rest of its sentence. */
export function joinPhrase(group: Group, phrase: Phrase, ahead: Phrase[]): boolean {
  const { draft: item, phrases } = group;
  const { draft, sentence, passage, joint } = phrase;
  if (isBlank(item) || isBlank(draft) || phrases.length > MOST_PHRASES || (draft.sku && item.sku)) return false;

  const sameSentence = sentence === phrases.at(-1)?.sentence;
  const isLabelled = /[:=]/.test(passage.text);
  if (!sameSentence && (draft.name ? item.name || item.prices.length > 0 : sentence.listed && !isLabelled))
    return false;
  if (draft.prices.length > 0 && item.prices.length > (sameSentence || isLabelled ? 1 : 0)) return false;

  // In "Pens: 3 boxes" the boxes are no second item.
  const isUncounted = !item.qty || (sameSentence && isRecounted(item, phrase));
  const onlyCounts = isUncounted && item.prices.length === 0 && ONLY_PACKAGE.test(draft.name ?? "");
  if (draft.name && item.name && !onlyCounts) {
    if (!describes(group, phrase, ahead)) return false;
    const isAdjacent =
      phrases.at(-1)?.passage.text.endsWith(item.name.slice(-3)) && passage.text.startsWith(draft.name);
    if (isAdjacent && !/[([]/.test(joint)) item.name += joint + draft.name;
  } else if (draft.qty && !isUncounted) {
    // "Pen | 2 | 3": a second bare number is the price.
    const amount = sameSentence && /^ *#~* *$/.test(passage.shape) ? amountFrom(passage, 0) : undefined;
    if (!amount) return false;
    item.prices.push({ value: amount.value, currency: null, per: "open" });
  }

  item.guessed ||= !sameSentence && !isLabelled && !phrases[0].sentence.listed && !item.qty && !draft.explicit;
  item.name ??= draft.name;
  item.sku ??= draft.sku;
  if (isUncounted && draft.qty) [item.qty, item.implied] = [draft.qty, draft.implied];
  item.explicit ||= draft.explicit;
  item.prices.push(...draft.prices);
  phrases.push(phrase);
  return true;
}

/** In "Oil, 500 ml, x2" and "A Tale (2 copies)", what looked like the quantity was part of the description. */
function isRecounted(item: ItemDraft, { draft, joint }: Phrase): boolean {
  if (!draft.qty || item.explicit || item.prices.length > 0) return false;
  return item.implied ? joint.includes("(") : !draft.name && Boolean(draft.explicit || draft.prices[0]);
}

function isBlank({ name, sku, qty, prices }: ItemDraft): boolean {
  return !name && !sku && !qty && prices.length === 0;
}

/** "2 salt and pepper mills at $9" and "Mug, blue, x2" go on naming one item, as long as it is still open. */
function describes({ draft: item, phrases: [first] }: Group, phrase: Phrase, ahead: Phrase[]): boolean {
  if (item.prices.length > 0 || (item.qty && phrase.draft.qty)) return false;
  if (!item.qty) {
    const opensLine =
      first.passage.offset === first.sentence.offset && (first.sentence.listed || /^ ?[,–—-]/.test(phrase.joint));
    const isCounted = phrase.draft.qty && !/[x×] ?#~* *(?:$|[@¤])/.test(phrase.passage.shape);
    return (
      opensLine && !isCounted && !phrase.joint.includes(":") && first.passage.text.trim() === item.name?.split(",")[0]
    );
  }
  const telling = [phrase, ...ahead].find(({ draft }) => draft.qty ?? draft.prices[0]);
  return telling !== undefined && !telling.draft.qty;
}
