import { amountFrom } from "../text/passage";
import { ASKING, anyOf, pattern } from "../text/words";
import type { ItemDraft } from "./item-draft";
import type { Charge } from "./take-charges";
import type { Phrase, toPhrases } from "./to-phrases";

type Group = { draft: ItemDraft; phrases: [Phrase, ...Phrase[]] };

const ASKS = pattern`${ASKING}|${anyOf("please items cart basket")}`;
const BUYS = pattern`${anyOf("(?:re-?)?order(?:ed)? buy bought purchased?")} an? `;
/** Things that people count or ask for, and that are not goods. */
const NO_GOODS = pattern`^(?:\p{L}+ )?${anyOf(`
  seconds minutes? days? weeks? months? years? times people guests items? things? orders? questions? o['’]clock percent
  lot bit few quote invoice receipt refund confirmation total`)}(?: of .*| ago)?$`;

/** Joins phrases into items. `unread` is what belongs to none. */
export function gatherItems(stream: ReturnType<typeof toPhrases>) {
  const groups: Group[] = [];
  const charges: Charge[] = [];
  const lastPriceAt = stream.findLastIndex((part) =>
    "kind" in part ? part.kind === "total" : part.draft.prices.length > 0,
  );
  for (const [index, part] of stream.entries()) {
    const group = groups.at(-1);
    if (!("kind" in part)) {
      const next = stream[index + 1];
      if (!(group && join(group, part, next && "draft" in next ? next : undefined)))
        groups.push({ draft: { ...part.draft, prices: [...part.draft.prices] }, phrases: [part] });
    } else if (group && index < lastPriceAt && isLineTotal(part, group)) {
      group.draft.prices.push({ amount: part.amount, per: "line" });
    } else charges.push(part);
  }

  const items: ItemDraft[] = [];
  const unread: Phrase[] = [];
  let [askedAt, seen] = [Number.NEGATIVE_INFINITY, groups[0]?.phrases[0].sentence];
  if (seen && ASKS.test(seen.text)) askedAt = seen.line;
  for (const group of groups) {
    const { sentence } = group.phrases[0];
    if (sentence !== seen && ASKS.test(sentence.text)) askedAt = sentence.line;
    seen = sentence;
    if (isItem(group, sentence.line - askedAt <= 1)) {
      items.push(group.draft);
      askedAt = group.phrases.at(-1)?.sentence.line ?? askedAt;
    } else for (const phrase of group.phrases) unread.push(phrase);
  }
  return { items, charges, unread };
}

/** Adds a phrase to the item before it, if it says something new about that item. */
function join({ draft: item, phrases }: Group, phrase: Phrase, next: Phrase | undefined): boolean {
  const { draft, sentence, joint } = phrase;
  const previous = phrases.at(-1) ?? phrases[0];
  const sameSentence = sentence === previous.sentence;
  const isLabelled = /[:=]/.test(phrase.passage.text);
  if (phrases.length > 12 || (draft.sku && item.sku) || (draft.qty && item.qty && draft.name)) return false;
  if (!sameSentence && (draft.name ? item.name || item.prices.length > 0 : sentence.listed && !isLabelled))
    return false;
  if (!draft.name && !draft.sku && !draft.qty && draft.prices.length === 0) return false;

  if (draft.name && item.name) {
    // "2 salt and pepper mills at $9", "Mug, blue, x2": the name goes on while the item is still open.
    const priceFollows = draft.prices.length > 0 || (next?.sentence === sentence && !next.draft.name);
    const opensLine = phrases[0].passage.offset === 0 && previous.passage.text.trim().endsWith(item.name.slice(-3));
    const isOpen = item.qty
      ? priceFollows && !draft.qty
      : sentence.listed && opensLine && !/:/.test(joint) && !draft.qty;
    if (item.prices.length > 0 || !isOpen) return false;
    const gap = joint + draft.name;
    if (sentence.text.slice(0, 2000).includes(item.name + gap) && !joint.includes("(")) item.name += gap;
  } else if (draft.qty && item.qty) {
    // "Pen | 2 | 3": a second bare number is the price.
    const [amount] = phrase.passage.shape.trim().match(/^#~*$/) ? [amountFrom(phrase.passage, 0)] : [];
    if (!amount || !sameSentence) return false;
    item.prices.push({ amount, per: "open" });
  } else if (draft.prices.length > 0 && item.prices.length > (sameSentence || isLabelled ? 1 : 0)) return false;

  if (!sameSentence && !isLabelled && !(phrases[0].sentence.listed || item.qty)) item.guessed = true;
  item.name ??= draft.name;
  item.sku ??= draft.sku;
  item.qty ??= draft.qty;
  item.explicit ||= draft.explicit;
  item.prices.push(...draft.prices);
  phrases.push(phrase);
  return true;
}

/** "3 mugs, $12 in total" amid other items speaks of the mugs alone. */
function isLineTotal(charge: Charge & Pick<Phrase, "sentence">, { draft, phrases }: Group): boolean {
  if ((charge.kind !== "total" && charge.kind !== "subtotal") || !draft.qty) return false;
  const [price, other] = draft.prices;
  const isBeside = charge.sentence === phrases.at(-1)?.sentence;
  if (!price) return isBeside;
  return (
    !other && (isBeside || /line/i.test(charge.label)) && price.amount.value.times(draft.qty).eq(charge.amount.value)
  );
}

function isItem({ draft, phrases }: Group, wasAskedFor: boolean): boolean {
  const [{ sentence, passage }] = phrases;
  if (!(draft.name ?? draft.sku) || NO_GOODS.test(draft.name ?? "")) return false;
  if (draft.explicit || draft.prices.length > 0) return true;
  if (!draft.qty) return sentence.listed && wasAskedFor && phrases.length === 1 && passage.offset === 0;
  if (sentence.listed) return true;
  // "I need a hand" asks for no goods; "2 coffees and a bun" and "order a pizza" do.
  const isCounted = phrases.some((phrase) => phrase.passage.shape.includes("#"));
  return wasAskedFor && (isCounted || /#~* \p{L}/u.test(sentence.shape.slice(0, 500)) || BUYS.test(passage.text));
}
