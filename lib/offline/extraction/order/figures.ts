import { Decimal } from "decimal.js";
import { asking, grammar, packages, pronouns, units } from "../text/english";
import { isCapitalised, isEveryday } from "../text/names";
import { dropWhile, takeLastWhile, takeWhile } from "../text/runs";
import { isFigure, isMark, isNumber, isPrice, isWord, meaningOf, means, says, type Word } from "../text/words";

import { isCode, type Price } from "./item";

/** A phrase being read. Each step takes the words that it understands, and the name is found among the rest. */
export type Scratch = { words: Word[]; taken: Set<Word> };

/** The word that gives a quantity, and where the words that go with it end. */
type Count = { word: Word; end: number };

const isTimes = (word: Word | undefined) => says(word, "x × *");
export const isAsking = (word: Word | undefined) => means(word, "request") || says(word, asking);

function take({ words, taken }: Scratch, start: number, end: number): void {
  for (const word of words.slice(start, end)) taken.add(word);
}

/** A code under a label, or one that stands alone. "Item 44710" and "#HH-38" need a code's form: "item 2" has none. */
export function takeSku(scratch: Scratch): string | undefined {
  const { words } = scratch;
  const introduces = (word: Word) =>
    says(word, ". : = art model part") || means(word, "sku", "reference", "number", "description");
  for (const [at, word] of words.entries()) {
    if (isMark(word) || isPrice(word) || word.isKnown) continue;
    const label = takeLastWhile(words.slice(0, at), introduces);
    const isLabelled = meaningOf(label)("sku", "reference") || (says(label[0], "art") && says(label[1], "."));
    const standsOut = label.some((one) => isWord(one) || says(one, "#")) || (words.length === 1 && !isNumber(word));
    if (isLabelled ? /[\d-]/.test(word.text) || !words[at + 1] : standsOut && isCode(word)) {
      take(scratch, at - label.length, at + 1);
      return word.text;
    }
  }
  return undefined;
}

/** Takes a quantity with its label, which begins at `from`, and with what follows it: "2 kg of the", "2 x". */
function takeCount(scratch: Scratch, at: number, from = at): Count | undefined {
  const { words } = scratch;
  const rest = dropWhile(words.slice(at + 1), (word, index) => says(word, units) && !says(words[at + index + 2], "="));
  const links = (word: Word, index: number) => says(word, "of", index === 0 ? "off more" : "the your those");
  const end = words.length - rest.length + (isTimes(rest[0]) && from === at ? 1 : takeWhile(rest, links).length);
  take(scratch, from, end);
  return words[at] && { word: words[at], end };
}

/** "qty: 2", "2x", "x2" at the end of a name, "6 pcs at". */
export function takeMarkedCount(scratch: Scratch): Count | undefined {
  const { words, taken } = scratch;
  const places = words.flatMap((word, at) => (isFigure(word) && !word.amount?.currency && !taken.has(word) ? at : []));
  for (const at of places) {
    const label = takeLastWhile(words.slice(0, at), (word) => says(word, ": = . - of") || means(word, "quantity"));
    const isLabelled = label.some((word) => isWord(word) && !says(word, units, "of ordered"));
    if (isLabelled) return takeCount(scratch, at, at - label.length);
  }
  const numbers = places.filter((at) => isNumber(words[at]));
  const endsName = (at: number) => !isWord(words[at]) || says(words[at], "at for", packages, units);
  const leading = numbers.find((at) => isTimes(words[says(words[at + 1], units) ? at + 2 : at + 1]));
  const trailing = numbers.find((at) => isTimes(words[at - 1]) && (endsName(at + 1) || at === 1));
  // In "Lentils 5kg x 2" the first number is a size.
  if (trailing !== undefined && (leading === undefined || trailing === leading + 3)) {
    if (says(words[trailing + 1], packages)) take(scratch, trailing + 1, trailing + 2);
    return takeCount(scratch, trailing, trailing - 1);
  }
  const at = leading ?? numbers.find((one) => one > 0 && says(words[one + 1], "pcs pc nos units") && endsName(one + 2));
  return at === undefined ? undefined : takeCount(scratch, at);
}

/** The prices, each with the words around it that say whether it is for one or for all. */
export function takePrices(scratch: Scratch): Price[] {
  const { words, taken } = scratch;
  if (means(words.at(-1), "free") && (means(words[0], "free") || says(words.at(-2), "for is"))) {
    take(scratch, -2, words.length);
    return [{ value: new Decimal(0), per: "unit" }];
  }
  const leadsIn = (word: Word) =>
    says(word, "at à a zu for = : - x × unit item") ||
    (word.isKnown && means(word, "each", "price", "amount", "total"));

  return words.flatMap((word, at): Price[] => {
    if (!word.amount || !isFigure(word) || taken.has(word) || means(words[at - 1], "other")) return [];
    const before = takeLastWhile(words.slice(0, at), (one) => !taken.has(one) && leadsIn(one));
    const after = basisAfter(words.slice(at + 1));
    const has = meaningOf([...before, ...after]);
    const follows = (choices: string) => before.some((one) => says(one, choices));
    // Words make a price of a bare number too: "@ 5", "5 each", "2 mugs at 5".
    const endsItem = at === words.length - 1 && follows("at =") && words.slice(0, at).some(isNumber);
    if (isNumber(word) && !endsItem && (!has("each", "price") || says(after[0], units))) return [];

    take(scratch, at - before.length, at + 1 + after.length);
    const isEach = has("each") || follows("at à x × unit") || says(after[0], "/ a an");
    const isAll = has("total", "amount", "forAll") || (follows("=") && !isEach && !has("price"));
    const likely = follows("for") ? "line" : has("price") ? "unit" : undefined;
    return [{ word, value: word.amount.value, per: isAll ? "line" : isEach ? "unit" : "open", likely }];
  });
}

/** "per kg", "each", "in total" */
function basisAfter(rest: Word[]): Word[] {
  if (says(rest[0], "/ per a an") && isWord(rest[1])) return rest.slice(0, 2);
  if (means(rest[0], "each")) return takeWhile(rest, (word) => means(word, "each") && !says(word, "@"));
  return takeWhile(
    rest,
    (word, at) => means(word, "total", "forAll") || (says(word, "in") && means(rest[at + 1], "total")),
  );
}

/** A number that is a quantity by its place. "iPhone 15 $799" has none, but "Pen 2 @ $1" and "Pen 2 $1 $2" have. */
export function takeBareCount(scratch: Scratch, prices: Price[], endsEntry: boolean): Count | undefined {
  const { words, taken } = scratch;
  const mayTrail = endsEntry || prices.length > 1 || words.some((word) => says(word, "@ / per"));
  const at = words.findIndex((word, index) => {
    const isArticle = means(word, "article") && !says(word, "some");
    if (taken.has(word) || !(isNumber(word) || isArticle) || /^0\d/.test(word.text)) return false;
    const previous = words[index - 1];
    const opens = !previous || taken.has(previous) || isAsking(previous);
    const rest = takeWhile(words.slice(index + 1), (one) => !taken.has(one));
    const goods = dropWhile(rest, (one) => says(one, units, "of off more the your those"));
    if (!goods[0]) return !isArticle && (opens || mayTrail);
    if (says(goods[0], grammar) || (isMark(goods[0]) && !says(goods[0], `" ' ‘ “ #`))) return false;

    const isLed =
      opens || (says(previous, grammar) && !says(previous, "to at by on in before after until from within"));
    const isSpoken = words.slice(0, index).some((one) => says(one, pronouns, "please kindly"));
    // In "an order for 3 rakes" and "another 50 mailers", the count is still to come.
    if (isArticle) return (isLed || isSpoken) && !isNumber(rest[0]) && !meaningOf(rest.slice(0, 2))("order", "total");
    if (isLed) return true;
    if (!previous || means(previous, "other", "number") || (says(previous, "to") && !prices[0])) return false;
    // After a verb it is a count too. After a brand, it is a model's number: "Pixel 8 cases".
    if (isCapitalised(previous) && !isEveryday(previous)) return index === 1 && prices[0]?.per === "unit";
    const isPlural = takeWhile(goods.slice(0, 4), (one) => !says(one, grammar)).some(({ lower }) =>
      /\p{L}s$/u.test(lower),
    );
    return isPlural || (isSpoken && prices.length > 0);
  });
  return at < 0 ? undefined : takeCount(scratch, at);
}
