import { Decimal } from "decimal.js";
import { afterthoughts, asking, grammar, owners, packages, pronouns, times, units } from "../text/english";
import { isCapitalised, isEveryday } from "../text/names";
import {
  isFigure,
  isIn,
  isMark,
  isNumber,
  isPrice,
  isWord,
  means,
  says,
  takeLastWhile,
  takeWhile,
  textOf,
  type Word,
} from "../text/words";
import { type Item, isCode, type Price } from "./item";
import { endsWithCount, type Sentence } from "./sentences";

/** A piece of a sentence and what it says of an item. `joint` parts it from the piece before: a comma, an "and". */
export type Phrase = { sentence: Sentence; words: Word[]; joint: Word[]; item: Item; used: Word[] };

/** A phrase being read. Each step takes the words that it understands, and the name is found among the rest. */
type Scratch = { words: Word[]; taken: Set<Word> };

const longestPhrase = 60;
const isTimes = (word: Word | undefined) => says(word, "x", "×", "*");
export const isAsking = (word: Word | undefined) => means(word, "request") || isIn(word, asking);

export function toPhrases(part: Word[], sentence: Sentence): Phrase[] {
  const words = closeDescriptions(part);
  const pieces: Pick<Phrase, "words" | "joint">[] = [{ words: [], joint: [] }];
  for (const [at, word] of words.entries()) {
    const isJoint = word.isRead || parts(word, words[at - 1], words.slice(at + 1, at + 9));
    const afterPrice = isPrice(words[at - 1]) || says(words[at - 1], "each");
    const isValue =
      says(words[at - 1], "@", ":") ||
      (at < 3 && words.slice(0, at).every((one) => means(one, "description", "quantity", "price")));
    const begins = word.gap === "cell" && !isTimes(words[at - 1]) && !isValue;
    // With no mark between them, an item still ends where the next one's "2x" begins.
    if ((isJoint || begins || (afterPrice && isNumber(word) && isTimes(words[at + 1]))) && pieces.at(-1)?.words[0]) {
      pieces.push({ words: [], joint: [] });
    }
    pieces.at(-1)?.[isJoint ? "joint" : "words"].push(word);
  }
  return pieces
    .filter((piece) => piece.words[0])
    .map((piece) => ({ sentence, ...piece, ...readPhrase(piece.words, sentence) }));
}

/** Whether the word parts two phrases. */
function parts(word: Word, previous: Word | undefined, after: Word[]): boolean {
  if (/^(?:[,;|()[\]–—、]|\.{3,})$/.test(word.text) || says(word, "n")) return true;
  if (says(word, ":", "-") && means(previous, "quantity", "sku", "price", "each", "amount", "description")) {
    return means(previous, "description") && !says(previous, "item", "product");
  }
  if (says(word, "-", "/", "+", "&")) return word.gap !== "none" && after[0]?.gap !== "none";
  if (says(word, "with") && (isNumber(after[0]) || says(after[0], "a", "an"))) return after.some(isPrice);
  return says(word, ":") || (means(word, "and") && !says(word, "also", "then"));
}

/** "(large, 2 m)" describes an item, and becomes one word of its name. "($5 each)" and "(WB-500)" say more of it. */
function closeDescriptions(words: Word[]): Word[] {
  const closed: Word[] = [];
  for (const word of words) {
    closed.push(word);
    const group = says(word, ")") ? takeLastWhile(closed.slice(-16, -1), (one) => !says(one, "(")) : [];
    const opening = closed.at(-group.length - 2);
    if (!group[0] || !opening || !says(opening, "(") || !isWord(closed.at(-group.length - 3))) continue;
    const isCount =
      group.some(isNumber) &&
      group.every((one) => isNumber(one) || isTimes(one) || isIn(one, packages) || means(one, "pieces"));
    if (
      isCount ||
      group.some((one) => isPrice(one) || isCode(one) || one.isRead || means(one, "quantity", "sku", "each", "free"))
    )
      continue;
    const text = textOf([opening, ...group, word]);
    closed.splice(-group.length - 2, Number.POSITIVE_INFINITY, {
      ...opening,
      kind: "word",
      end: word.end,
      text,
      lower: text,
    });
  }
  return closed;
}

function readPhrase(words: Word[], sentence: Sentence): Pick<Phrase, "item" | "used"> {
  if (words.length > longestPhrase) return { item: { name: [], prices: [] }, used: [] };
  const scratch = { words, taken: new Set<Word>() };
  const sku = takeSku(scratch);
  const marked = takeMarkedCount(scratch);
  const prices = takePrices(scratch);
  const count = marked ?? takeBareCount(scratch, prices, sentence);

  // A name follows a count that leads, and otherwise is the first thing said.
  const following = count ? nameFrom(scratch, count.end, sentence.isListed || prices.length > 0) : [];
  const name = following[0] ? following : nameFrom(scratch, leadInLength(words), true);
  const qty = count && (count.word.amount?.value ?? new Decimal(1));
  const isExplicit = Boolean(marked) || (count && says(words[count.end - 1], "pcs", "units", "nos"));
  const doubt = /\d \d{3}$/.test(count?.word.text ?? "") ? "This quantity may be two numbers." : undefined;
  const item = { name, sku, qty, prices, isExplicit, isImplied: count && !count.word.amount, doubt };
  return { item, used: [...scratch.taken, ...name] };
}

function take({ words, taken }: Scratch, start: number, end: number): void {
  for (const word of words.slice(start, end)) taken.add(word);
}

/** A code under a label, or one that stands alone. "Item 44710" and "#HH-38" need a code's form: "item 2" has none. */
function takeSku(scratch: Scratch): string | undefined {
  for (const [at, word] of scratch.words.entries()) {
    if (isMark(word) || isPrice(word) || word.isKnown) continue;
    const label = takeLastWhile(
      scratch.words.slice(0, at),
      (one) =>
        says(one, ".", ":", "#", "=", "art", "model", "part") ||
        means(one, "sku", "reference", "number", "description"),
    );
    const isLabelled =
      label.some((one) => means(one, "sku", "reference")) || (says(label[0], "art") && says(label[1], "."));
    const isAlone = scratch.words.length === label.length + 1 && /[A-Z]/.test(word.text);
    const isIntroduced = label.some((one) => isWord(one) || says(one, "#"));
    if (isLabelled ? /[\d-]/.test(word.text) || !scratch.words[at + 1] : isCode(word) && (isIntroduced || isAlone)) {
      take(scratch, at - label.length, at + 1);
      return word.text;
    }
  }
  return undefined;
}

/** The word that gives a quantity, and where the words that go with it end. */
type Count = { word: Word; end: number };

function takeCount(scratch: Scratch, at: number, from = at): Count | undefined {
  const { words } = scratch;
  const word = words[at];
  const isUnit = (one: Word, index: number) => isIn(one, units) && !says(words[at + index + 2], "=", "price");
  let end = at + 1 + takeWhile(words.slice(at + 1), isUnit).length;
  if (isTimes(words[end]) && from === at) end++;
  else
    end += takeWhile(words.slice(end), (one, index) =>
      index === 0 ? says(one, "of", "off", "more") : says(one, "of", "the", "your", "those"),
    ).length;
  take(scratch, from, end);
  return word && { word, end };
}

/** "qty: 2", "x2" at the end of a name, "2x", "6 pcs at". */
function takeMarkedCount(scratch: Scratch): Count | undefined {
  const { words, taken } = scratch;
  const numbers = [...words.keys()].filter(
    (at) => isFigure(words[at]) && !words[at]?.amount?.currency && !taken.has(words[at] as Word),
  );
  for (const at of numbers) {
    const label = takeLastWhile(
      words.slice(0, at),
      (word) => says(word, ":", "=", ".", "-", "of") || means(word, "quantity"),
    );
    if (label.some((word) => isWord(word) && !isIn(word, units) && !says(word, "of", "ordered")))
      return takeCount(scratch, at, at - label.length);
  }
  const counts = numbers.filter((at) => isNumber(words[at]));
  const endsName = (at: number) =>
    !isWord(words[at]) || says(words[at], "at", "for") || isIn(words[at], packages) || isIn(words[at], units);
  const trailing = counts.find((at) => isTimes(words[at - 1]) && endsName(at + 1) && !isNumber(words[at - 2]));
  const leading = counts.find((at) => isTimes(words[at + 1]) || (isIn(words[at + 1], units) && isTimes(words[at + 2])));
  const isLeadingFirst = leading !== undefined && (trailing === undefined || trailing > leading + 3);
  if (isLeadingFirst) return takeCount(scratch, leading);
  const times = trailing ?? counts.find((at) => isTimes(words[at - 1]) && !isNumber(words[0]));
  if (times !== undefined) {
    if (isIn(words[times + 1], packages)) take(scratch, times + 1, times + 2);
    return takeCount(scratch, times, times - 1);
  }
  const pieces = counts.find((at) => at > 0 && says(words[at + 1], "pcs", "pc", "nos", "units") && endsName(at + 2));
  return pieces === undefined ? undefined : takeCount(scratch, pieces);
}

function takePrices(scratch: Scratch): Price[] {
  const { words, taken } = scratch;
  const last = words.at(-1);
  if (means(last, "free") && (words.every((word) => means(word, "free")) || says(words.at(-2), "for", "is"))) {
    take(scratch, -2, words.length);
    return [{ value: new Decimal(0), per: "unit" }];
  }
  return words.flatMap((word, at): Price[] => {
    if (!word.amount || !isFigure(word) || taken.has(word) || means(words[at - 1], "other")) return [];
    const isLeadIn = (one: Word) =>
      says(one, "at", "à", "a", "zu", "for", "=", ":", "-", "x", "×", "unit", "item") ||
      (one.isKnown && means(one, "each", "price", "amount", "total"));
    const before = takeLastWhile(words.slice(0, at), (one) => !taken.has(one) && isLeadIn(one));
    const rest = words.slice(at + 1);
    const isPer = says(rest[0], "/", "per", "a", "an") && isWord(rest[1]);
    const perUnit = isPer ? rest.slice(0, 2) : takeWhile(rest, (one) => means(one, "each") && !says(one, "@"));
    const forAll = perUnit[0]
      ? []
      : takeWhile(
          rest,
          (one, index) => means(one, "total", "forAll") || (says(one, "in") && means(rest[index + 1], "total")),
        );
    const has = (...choices: string[]) => before.some((one) => says(one, ...choices));
    const isNamed = before.some((one) => means(one, "price"));
    const isEach = Boolean(perUnit[0]) || before.some((one) => means(one, "each")) || has("at", "à", "x", "×", "unit");
    // Words make a price of a bare number too: "@ 5", "5 each".
    const endsSum = !rest[0] && taken.size > 0 && has("=");
    const isCounted = words.slice(0, at).some((one) => isNumber(one) || says(one, "a", "an"));
    const isSaidEach = means(perUnit[0], "each") && !isIn(perUnit[0], units);
    if (isNumber(word) && !(has("@") || isNamed || isSaidEach || endsSum || (has("at") && !rest[0] && isCounted)))
      return [];

    take(scratch, at - before.length, at + 1 + perUnit.length + forAll.length);
    const isAll = forAll[0] || (!isEach && !isNamed && has("=")) || before.some((one) => means(one, "total", "amount"));
    const likely = has("for") ? "line" : isNamed ? "unit" : undefined;
    return [{ word, value: word.amount.value, per: isAll && !perUnit[0] ? "line" : isEach ? "unit" : "open", likely }];
  });
}

/** A number that is a quantity by its place. "iPhone 15 $799" has none, but "Pen 2 @ $1" and "Pen 2 $1 $2" have. */
function takeBareCount(scratch: Scratch, prices: Price[], sentence: Sentence): Count | undefined {
  const { words, taken } = scratch;
  const isFree = (word: Word | undefined) => word !== undefined && !taken.has(word);
  const at = words.findIndex((word, index) => {
    const [previous, next] = [words[index - 1], words[index + 1]];
    const isArticle = says(word, "a", "an", "another") || (means(word, "article") && !says(word, "some"));
    if (!isFree(word) || !(isNumber(word) || isArticle) || /^0\d/.test(word.text)) return false;
    const rest = takeWhile(words.slice(index + 1), isFree);
    const goods = rest.slice(
      takeWhile(rest, (one) => isIn(one, units) || says(one, "of", "off", "more", "the", "your", "those")).length,
    );
    const isLed =
      !isFree(previous) ||
      isAsking(previous) ||
      (isIn(previous, grammar) &&
        !says(previous, "to", "at", "by", "on", "in", "before", "after", "until", "from", "within"));
    if (!goods[0]) {
      const mayTrail =
        prices.length > 1 ||
        words.some((one) => says(one, "@", "/", "per")) ||
        (sentence.isListed && endsWithCount(sentence.words));
      return !isArticle && (!isFree(previous) || isAsking(previous) || mayTrail);
    }
    if (isIn(goods[0], grammar) || (isMark(goods[0]) && !/["'‘“#]/.test(goods[0].text))) return false;
    // In "an order for 3 rakes" and "another 50 mailers", the count is still to come.
    if (isArticle)
      return (
        (isLed || words.slice(0, index).some((one) => isIn(one, pronouns))) &&
        !isNumber(next) &&
        !rest.some(
          (one, place) =>
            isNumber(one) &&
            says(rest[place - 1], "for", "of") &&
            isWord(rest[place + 1]) &&
            place < 5 &&
            !isIn(next, packages),
        )
      );
    if (isLed || (prices[0]?.per === "unit" && index === 1 && !isCapitalised(goods[0]) && !means(previous, "other")))
      return true;
    // After a verb it is a count too. After a brand, it is a model's number: "Pixel 8 cases".
    const isVerb =
      previous &&
      !means(previous, "other", "number") &&
      (prices[0] || !says(previous, "to")) &&
      (isEveryday(previous) || /^\p{Ll}/u.test(previous.text));
    const isPlural = takeWhile(goods.slice(0, 4), (one) => !isIn(one, grammar)).some(({ lower }) =>
      /\p{L}{2}s$/u.test(lower),
    );
    return (
      isVerb &&
      (isPlural ||
        (prices.length > 0 &&
          words.slice(0, index).some((one) => isIn(one, pronouns) || says(one, "please", "kindly"))))
    );
  });
  return at < 0 ? undefined : takeCount(scratch, at);
}

/** How many words only lead up to the name: "Please send the", "Item:". */
function leadInLength(words: Word[]): number {
  if (means(words[0], "description", "name") && says(words[1], ":", "=", "-")) return 2;
  if (means(words[0], "description", "name") && words[1]?.gap === "cell") return 1;
  if (words.length === 1 && means(words[0], "description", "name")) return 1;
  return (
    words.findLastIndex(
      (word, at) =>
        (isAsking(word) || says(word, "for")) &&
        says(words[at + 1], "the", "me", "us", "some", "your") &&
        (isAsking(word) || words.slice(0, at).some((one) => isIn(one, pronouns))),
    ) + 1
  );
}

/** The first words from `from` on that nothing has taken. A price or a bullet shows how far they go: it `isBounded`. */
function nameFrom({ words, taken }: Scratch, from: number, isBounded: boolean): Word[] {
  const isFiller = (word: Word) =>
    isMark(word) || isIn(word, grammar) || (isAsking(word) && from === 0 && word !== words.at(-1));
  const rest = words.slice(from);
  // "2x The Hobbit" begins with a word that would otherwise be filler.
  const start =
    from > 0 && rest[0]?.text === "The" ? 0 : takeWhile(rest, (word) => taken.has(word) || isFiller(word)).length;
  const run = takeWhile(rest.slice(start), (word, at) => {
    const next = rest[start + at + 1];
    const turnsAway = isIn(next, owners) || isIn(next, times) || next?.kind === "date";
    if (taken.has(word) || word.kind === "email" || says(word, "please", "pls", "has", "have")) return false;
    if (isBounded) return !(says(word, "for", "from", "at") && turnsAway);
    if (isIn(word, afterthoughts)) return says(word, "put") && !says(next, "aside");
    const namesPlace = says(word, "in", "at") && isCapitalised(next);
    return !(
      says(word, "for", "in", "on", "at", "with") &&
      (turnsAway || namesPlace || !next || says(next, "a", "an"))
    );
  });
  const isLoose = (word: Word) =>
    isMark(word)
      ? !/^["”%+]$/.test(word.text)
      : (isIn(word, grammar) && word.text !== "A") || says(word, "each", "priced", "cost", "costs", "come");
  const name = run.slice(0, run.length - takeLastWhile(run, isLoose).length);
  const isName = name.some(
    (word) => /\p{L}/u.test(word.text) && !isIn(word, units) && word.kind !== "date" && !isPrice(word),
  );
  return isName ? name : [];
}
