import { grammar, packages, pronouns, verbs } from "../text/english";
import { isMark, isNumber, isWord, meaningOf, means, says, textOf, type Word } from "../text/words";

import { type Charge, chargeKind, takeCharges } from "./charges";
import { isAsking } from "./figures";
import { type Item, isCode } from "./item";
import { type Phrase, toPhrases } from "./phrases";
import type { Sentence } from "./sentences";

/** The phrases that speak of one thing, and what they say together. */
export type Group = { item: Item; phrases: [Phrase, ...Phrase[]] };

const mostPhrases = 12;

/** The items and charges of prose and lists. `unread` are the groups that are no items. */
export function gatherItems(sentences: Sentence[]) {
  const { groups, charges } = toGroups(sentences);
  const goods: Group[] = [];
  const unread: Group[] = [];
  const byNoun = new Map<string | undefined, Item>();
  let askedAt = Number.NEGATIVE_INFINITY;

  for (const [at, group] of groups.entries()) {
    const { item, phrases } = group;
    const [{ sentence }] = phrases;
    if (groups[at - 1]?.phrases[0].sentence !== sentence && asks(sentence.words)) askedAt = sentence.line;
    if (isEnumeration(groups.slice(at, at + 3)) || (sentence.isListed && sentence.line === 0)) askedAt = sentence.line;
    const lastSentence = goods.at(-1)?.phrases[0].sentence;

    // "Send 3 desk lamps and 2 rugs. The lamps are $18 each." With one item, "they are $7 each" needs no noun.
    const noun = item.name.at(-1)?.lower.replace(/s$/, "");
    const only = goods.length === 1 && item.prices[0]?.per === "unit" ? goods[0]?.item : undefined;
    const earlier = !item.qty && !sentence.isListed && item.prices[0] ? (byNoun.get(noun) ?? only) : undefined;
    if (earlier?.prices.length === 0) earlier.prices = item.prices;
    else if (isItem(group, sentence.line - askedAt <= 1, goods.at(-1))) {
      if (mayBeUnit(group, groups[at - 1]) && unread.at(-1) === groups[at - 1])
        item.doubt = "This may be what the goods come in.";
      item.uncounted = standingOf(group, lastSentence);
      goods.push(group);
      byNoun.set(noun, item);
      askedAt = phrases.at(-1)?.sentence.line ?? askedAt;
    } else unread.push(group);
  }
  takeLeadingSkus(goods.map(({ item }) => item));
  return { goods, charges, unread };
}

function toGroups(sentences: Sentence[]): { groups: Group[]; charges: Charge[] } {
  const parts = sentences.flatMap((sentence, at) =>
    takeCharges(sentence, sentences[at - 1]).flatMap((part): (Charge | Phrase)[] =>
      Array.isArray(part) ? toPhrases(part, sentence) : [part],
    ),
  );
  const groups: Group[] = [];
  const charges: Charge[] = [];
  const lastPriceAt = parts.findLastIndex((part) => ("kind" in part ? part.kind === "total" : part.item.prices[0]));
  for (const [at, part] of parts.entries()) {
    const group = groups.at(-1);
    if ("item" in part) {
      const ahead = parts
        .slice(at + 1, at + 5)
        .filter((one) => "item" in one)
        .filter(({ sentence }) => sentence === part.sentence);
      if (!group || !join(group, part, ahead))
        groups.push({ item: { ...part.item, prices: [...part.item.prices] }, phrases: [part] });
      continue;
    }
    // "3 mugs, $12 in total" amid other items speaks of the mugs. The last total is the order's, and an only item's too.
    const isLast = at >= lastPriceAt;
    const isItems =
      group && isLineTotal(part, group) && (!isLast || groups.filter(({ item }) => item.qty).length === 1);
    if (isItems) group.item.prices.push({ word: part.word, value: part.value, per: "line" });
    if (!isItems || isLast) charges.push(part);
  }
  return { groups, charges };
}

function isLineTotal({ kind, value, sentence }: Charge, { item: { qty, prices }, phrases }: Group): boolean {
  if ((kind !== "total" && kind !== "subtotal") || !qty || sentence !== phrases.at(-1)?.sentence) return false;
  return prices.length === 0 || (prices.length === 1 && Boolean(prices[0]?.value.times(qty).eq(value)));
}

const isBlank = ({ name, sku, qty, prices }: Item) => !name[0] && !sku && !qty && !prices[0];
const isLabelled = ({ words }: Phrase) =>
  words.some((word) => says(word, ": =")) || means(words[0], "quantity", "price", "each");
const isPackage = ({ name }: Item) => name.length === 1 && says(name[0], packages);

/** Adds a phrase to the group before it, if it says something new about that item. `ahead` follows in its sentence. */
function join(group: Group, phrase: Phrase, ahead: Phrase[]): boolean {
  const { item, phrases } = group;
  const { item: more, sentence, words, joint } = phrase;
  const isSameSentence = sentence === phrases.at(-1)?.sentence;
  if (isBlank(item) || isBlank(more) || phrases.length > mostPhrases || (more.sku && item.sku)) return false;
  if (more.prices[0] && item.prices.length > (isSameSentence || isLabelled(phrase) ? 1 : 0)) return false;
  if (isSameSentence ? joint.some(({ isRead }) => isRead) : !continuesBelow(item, phrase, ahead)) return false;

  // In "Oil, 500 ml, x2" and "A Tale (2 copies)", what looked like the quantity was part of the description.
  const isSurer = item.isImplied
    ? more.isExplicit || says(joint[0], "(")
    : !more.name[0] && (more.isExplicit || more.prices[0]);
  const takesCount = !item.qty || (more.qty && !item.isExplicit && isSameSentence && !item.prices[0] && isSurer);
  // In "Pens: 3 boxes" the boxes are no second item.
  if (more.name[0] && item.name[0] && !(takesCount && !item.prices[0] && isPackage(more))) {
    if (!describes(group, phrase, ahead)) return false;
    const isAdjacent = phrases.at(-1)?.words.at(-1) === item.name.at(-1) && words[0] === more.name[0];
    if (isAdjacent && !says(joint[0], "( [")) item.name = [...item.name, ...joint, ...more.name];
  } else if (more.qty && !takesCount) {
    // "Pen | 2 | 3": a second bare number is the price.
    if (!isSameSentence || words.length > 1) return false;
    item.prices.push({ word: words[0], value: more.qty, per: "open" });
  }

  const isTied = isSameSentence || isLabelled(phrase) || phrases[0].sentence.isListed || item.qty || more.isExplicit;
  if (!isTied) item.doubt = "This item was pieced together from loose lines.";
  if (!item.name[0]) item.name = more.name;
  if (takesCount && more.qty) [item.qty, item.isImplied] = [more.qty, more.isImplied];
  item.sku ??= more.sku;
  item.isExplicit ||= more.isExplicit;
  item.prices.push(...more.prices);
  phrases.push(phrase);
  return true;
}

/** A new name or a new bullet in another sentence begins another item. */
function continuesBelow(item: Item, phrase: Phrase, ahead: Phrase[]): boolean {
  const { item: more, sentence } = phrase;
  if (more.sku && ahead[0]?.item.name[0]) return false;
  if (!item.qty && isPackage(more) && !sentence.isListed) return true;
  return more.name[0] ? !item.name[0] && !item.prices[0] : !sentence.isListed || isLabelled(phrase);
}

/** "2 salt and pepper mills at $9" and "Mug, blue, x2" go on naming one item, as long as it is still open. */
function describes({ item, phrases: [first] }: Group, phrase: Phrase, ahead: Phrase[]): boolean {
  if (item.prices[0] || (item.qty && phrase.item.qty)) return false;
  if (item.qty) {
    const telling = [phrase, ...ahead].find((one) => one.item.qty ?? one.item.prices[0]);
    return telling !== undefined && !telling.item.qty;
  }
  const opensLine = first.words[0] === first.sentence.words[0] && first.words.length === first.item.name.length;
  const goesOn = first.sentence.isListed ? !says(phrase.joint[0], ":") : says(phrase.joint[0], ", - – — and &");
  const leadsWithCount = phrase.item.qty && phrase.words[0] !== phrase.item.name[0];
  return opensLine && goesOn && !leadsWithCount;
}

export function asks(words: Word[]): boolean {
  return words.some((word, at) => {
    if (says(word, "have")) return says(words[at - 2], "can could may") || /'ll$/.test(words[at - 1]?.lower ?? "");
    return isAsking(word) || says(word, "please pls kindly items list cart basket could");
  });
}

/** Two counted things in one sentence are asked for, whatever the verb, unless they are only said to be there. */
function isEnumeration(groups: Group[]): boolean {
  const [first, ...next] = groups.map(({ phrases }) => phrases[0]);
  const isCounted = ({ item, sentence }: Phrase) => item.qty && !item.isImplied && sentence === first?.sentence;
  if (!first || !isCounted(first) || !next.some(isCounted)) return false;
  return !first.words.some(
    (word) => !first.used.includes(word) && (says(word, verbs) || /\p{L}{3}ed$/u.test(word.lower)),
  );
}

function isItem(
  { item, phrases: [{ sentence, words }] }: Group,
  wasAskedFor: boolean,
  last: Group | undefined,
): boolean {
  const followsItem = sentence === last?.phrases[0].sentence;
  const goodsArePriced = last?.item.prices[0] !== undefined;
  const { name, sku, qty, prices, isImplied, isExplicit } = item;
  if (!name[0] && !sku) return false;
  if (isExplicit) return true;
  // "2 more days" and "9 Mill Lane" are no goods, but "6 Drill bit at $2" is.
  const namesNoGoods =
    means(name.at(-1), "notGoods") ||
    (!prices[0] && means(name[0], "notGoods") && !name[2]) ||
    (name.length < 3 && means(name.at(-1), "order", "invoice", "total"));
  if (namesNoGoods && !(qty && !isImplied && name[1] && (prices[0] || sentence.isListed))) return false;
  if (!qty) {
    if (chargeKind(name)) return false;
    // "I'll take the kettle for $30" asks for goods; "I spent $30 there" does not.
    if (prices[0])
      return (
        !words.slice(0, 3).some((word) => says(word, pronouns, "my our")) ||
        asks(words) ||
        words.some((word) => word === name[0] && says(words[words.indexOf(word) - 1], "the"))
      );
    return sentence.isListed && wasAskedFor && sentence.words[0] === name[0];
  }
  if (prices[0] || sentence.isListed) return true;
  // "I need a hand" asks for no goods; "a bun and 2 coffees" and "order a pizza" do.
  const goesOn = () =>
    sentence.words
      .slice(0, 80)
      .some((word, at, all) => word.start > (name[0]?.start ?? 0) && isNumber(word) && says(all[at - 1], ", and"));
  if (followsItem) return true;
  return (
    wasAskedFor &&
    (!goodsArePriced || asks(sentence.words.slice(0, 80))) &&
    (!isImplied || goesOn() || words.some((word) => says(word, "order ordered buy bought")))
  );
}

/** How an item stands that has nothing but a price to show that it is one. */
function standingOf({ item, phrases: [{ sentence, words }] }: Group, last: Sentence | undefined): Item["uncounted"] {
  if (item.isExplicit || sentence.isListed || means(sentence.words[0], "description")) return undefined;
  // "I enclose a cheque for $90"
  const isLateArticle = item.isImplied && last && sentence !== last && !asks(words) && says(words[0], pronouns);
  if (item.qty) return isLateArticle ? "apart" : undefined;
  // After the goods, "also send the lamp for $9" asks for more, and "kindly remit $90" does not.
  if (asks(words) && (!last || words.some((word) => says(word, "the for at")))) return undefined;
  return sentence === last ? "beside" : "apart";
}

/** In "Honey: 4 pots at $5" the goods may be the label, and the one word after the count what they come in. */
function mayBeUnit({ item, phrases: [{ sentence, joint }] }: Group, previous: Group | undefined): boolean {
  const label = previous?.phrases[0];
  if (item.isExplicit || !label || !/^\p{Ll}+$/u.test(textOf(item.name)) || label.sentence !== sentence) return false;
  return (
    joint.some((word) => isMark(word) && !says(word, ",")) &&
    label.words.every((word) => isWord(word) && !says(word, grammar)) &&
    !meaningOf(label.words)("order", "request")
  );
}

/** One name may begin with a model number ("WD-40 spray"). When every name begins with a code, those are SKUs. */
function takeLeadingSkus(items: Item[]): void {
  const isCoded = ({ name: [first, second], sku }: Item) =>
    !sku && second && (isCode(first) || /^[A-Z]+-[A-Z]+$/.test(first?.text ?? ""));
  if (!items.every(isCoded) || items.filter(({ name }) => isCode(name[0])).length < 2) return;
  for (const item of items) [item.sku, item.name] = [item.name[0]?.text, item.name.slice(1)];
}
