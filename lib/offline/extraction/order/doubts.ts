import type { Issue } from "@/lib/errors";
import { grammar, pronouns, verbs } from "../text/english";
import { isNumber, isPrice, isWord, means, says, textOf, type Word } from "../text/words";

import type { Group } from "./gather-items";
import { type Item, isCode } from "./item";
import { doubtAmount } from "./settle";

const secondThoughts =
  /\b(?:actually|instead|return|left|cancel\w*|remove|scratch|make (?:that|it)|rather than|each of|no longer|(?:don['’]t|do not) (?:need|want|send))\b/i;

export function doubt(pointer: string, message: string | false | undefined): Issue[] {
  return message ? [{ pointer, message }] : [];
}

export function notUnderstood(pointer: string, words: Word[] | undefined, what: string): Issue[] {
  return doubt(
    pointer,
    words && `"${textOf(words.slice(0, 12)).slice(0, 60)}" was not understood, and may be ${what}.`,
  );
}

/** A sum that holds vouches for an item's figures, but not for its name, nor that it is an item. */
export function doubtItems(
  items: Item[],
  { isConfirmed, areRows }: { isConfirmed: boolean; areRows: boolean },
): Issue[] {
  const isPriced = items.some(({ prices }) => prices[0]);
  const lastCounted = items.findLastIndex(({ qty, uncounted }) => qty && !uncounted);
  return items.flatMap((item, at) => {
    const { name, prices, uncounted } = item;
    // The items of one order are written alike, so one that differs from the others has probably been misread.
    const isOdd = uncounted && (!isConfirmed || (lastCounted >= 0 && at > lastCounted && uncounted === "apart"));
    const form =
      (isPriced && !prices[0] && "Unlike the others, this item has no price.") ||
      ((isOdd || (areRows && lastCounted >= 0 && !item.qty)) &&
        "This has no quantity, and may be a charge or the total.");
    return [
      ...doubt(`/items/${at}`, item.doubt || form || (!isConfirmed && doubtFigures(item))),
      ...doubt(`/items/${at}/name`, !areRows && !item.doubt && doubtName(name)),
      ...(isConfirmed || !prices[0]?.word?.amount?.isOpen ? [] : doubtAmount(prices[0].word, `/items/${at}/price`)),
    ];
  });
}

function doubtName(name: Word[]): string | false {
  // Case matters here, since a title may hold any word.
  const isTalk = (word: Word, at: number) =>
    /^(?:I|\p{Ll}+)$/u.test(word.text) && (says(word, pronouns, verbs) || (at > 0 && says(word, "a an which who")));
  if (name.some(isTalk) || (name.length === 1 && /^\p{Ll}{3,}[^e]ed$/u.test(textOf(name))))
    return "This reads like a sentence, not a name.";
  const holdsMore = name.some((word, at) => {
    const isCount =
      isNumber(word) && /^\p{Ll}+$/u.test(name[at - 1]?.text ?? "") && !says(name[at - 1], "of size with x");
    const isField =
      (isNumber(word) && (says(name[at - 1], "for") || says(name[at - 2], "for"))) ||
      says(word, "item price qty order customer each at @") ||
      isPrice(word) ||
      word.kind === "date";
    const isKey =
      (isCode(word) && (at === name.length - 1 || isNumber(word))) || /^\(.*[A-Z]{2}-[A-Z\d]/.test(word.text);
    return isField || isKey || (isCount && name.slice(at + 1).some(({ lower }) => /\p{L}{2}s$/u.test(lower)));
  });
  return holdsMore && "This seems to hold more than a name.";
}

function doubtFigures({ name, qty, prices: [price, lineTotal] }: Item): string | false {
  if (!qty && !price) return "This line has neither a quantity nor a price, and may be no item.";
  if (!qty) return [...name.slice(-2), price?.word].some(isNumber) && "A number in this line may be its quantity.";
  if (!price) return false;
  if (lineTotal)
    return (
      price.value.times(qty).minus(lineTotal.value).abs().gt(0.01) &&
      "The quantity and the two prices of this line do not agree."
    );
  return (
    price.per === "open" &&
    !price.likely &&
    !qty.eq(1) &&
    "The text does not say whether this price is for one or for all."
  );
}

/** Rules cannot tell that they have misread, but they can tell what they have left over. */
export function doubtLeftovers(text: string, goods: Group[], unread: Group[]): Issue[] {
  const itemSentences = new Set(goods.map(({ phrases }) => phrases[0].sentence));
  const mayBeItem = ({ item, phrases: [{ words, joint, sentence }] }: Group) => {
    // "2 coffees and orange juice"
    const endsList = says(joint.at(-1), "and") && item.name.length === words.length && itemSentences.has(sentence);
    const isCounted = words.some((word, at) => {
      const following = words.slice(at + 1, at + 4);
      const isLabelled =
        means(words[at - 1], "other", "number", "paid") || following.some((one) => means(one, "notGoods"));
      return isNumber(word) && !isLabelled && isWord(following[0]) && !says(following[0], grammar);
    });
    return endsList || isCounted || item.prices[0] || (sentence.isListed && words.some(isNumber));
  };
  // A line of a word or two, directly under a list, may be its last entry.
  const last = goods.at(-1)?.phrases[0].sentence;
  const isEntry = ({ phrases: [{ sentence, words }] }: Group) =>
    last?.isListed &&
    sentence.line === last.line + 1 &&
    sentence.words.length < 3 &&
    words.every((word) => /^\p{Ll}/u.test(word.text) && !word.isKnown && !word.isRead);
  const change = secondThoughts.exec(text)?.[0];
  return [
    ...notUnderstood(
      "/items",
      unread.find((group) => mayBeItem(group) || isEntry(group))?.phrases[0].words,
      "an item or a price",
    ),
    ...doubt("/items", change && `"${change}" may change the order, and following that needs a language model.`),
  ];
}
