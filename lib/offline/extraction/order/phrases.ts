import { Decimal } from "decimal.js";
import { afterthoughts, grammar, owners, packages, pronouns, times, units } from "../text/english";
import { isCapitalised } from "../text/names";
import { dropLastWhile, dropWhile, takeLastWhile, takeWhile } from "../text/runs";
import { isMark, isNumber, isPrice, isWord, means, says, textOf, type Word } from "../text/words";

import { isAsking, type Scratch, takeBareCount, takeMarkedCount, takePrices, takeSku } from "./figures";
import { type Item, isCode } from "./item";
import { endsWithCount, type Sentence } from "./sentences";

/** A piece of a sentence and what it says of an item. `joint` parts it from the piece before: a comma, an "and". */
export type Phrase = { sentence: Sentence; words: Word[]; joint: Word[]; item: Item; used: Word[] };

const longestPhrase = 60;

export function toPhrases(part: Word[], sentence: Sentence): Phrase[] {
  const words = closeDescriptions(part);
  const pieces: Pick<Phrase, "words" | "joint">[] = [{ words: [], joint: [] }];
  for (const [at, word] of words.entries()) {
    const isJoint = word.isRead || isSeparator(word, words[at - 1], words.slice(at + 1, at + 9));
    if (pieces.at(-1)?.words[0] && (isJoint || beginsPhrase(words, at))) pieces.push({ words: [], joint: [] });
    pieces.at(-1)?.[isJoint ? "joint" : "words"].push(word);
  }
  return pieces.flatMap((piece) =>
    piece.words[0] ? { sentence, ...piece, ...readPhrase(piece.words, sentence) } : [],
  );
}

function isSeparator(word: Word, previous: Word | undefined, after: Word[]): boolean {
  const followsField = means(previous, "quantity", "sku", "price", "each", "amount") || says(previous, "item product");
  if (says(word, ": -") && followsField) return false;
  if (says(word, "- / + &")) return word.gap !== "none" && after[0]?.gap !== "none";
  if (says(word, "with")) return (isNumber(after[0]) || says(after[0], "a an")) && after.some(isPrice);
  if (means(word, "and")) return !says(word, "also then");
  return says(word, ", ; : | ( ) [ ] – — 、 n") || word.text.startsWith("...");
}

/** A cell begins one, unless it is the value of the cell before. So does a "2x" that follows a price. */
function beginsPhrase(words: Word[], at: number): boolean {
  const [previous, word, next] = [words[at - 1], words[at], words[at + 1]];
  if (word?.gap !== "cell") return (isPrice(previous) || says(previous, "each")) && isNumber(word) && says(next, "x ×");
  const followsField = at < 3 && words.slice(0, at).every((one) => means(one, "description", "quantity", "price"));
  return !followsField && !says(previous, "@ : x × *");
}

/** "(large, 2 m)" describes an item, and becomes one word of its name. "($5 each)" and "(WB-500)" say more of it. */
function closeDescriptions(words: Word[]): Word[] {
  const isField = (word: Word) => isPrice(word) || isCode(word) || means(word, "quantity", "sku", "each", "free");
  const isCounting = (word: Word) => isNumber(word) || says(word, "x ×", packages) || means(word, "pieces");
  const closed: Word[] = [];
  for (const word of words) {
    const inner = says(word, ")") ? takeLastWhile(closed.slice(-15), (one) => !says(one, "(")) : [];
    const [named, opening] = [closed.at(-inner.length - 2), closed.at(-inner.length - 1)];
    const describes = !inner.every(isCounting) && !inner.some((one) => one.isRead || isField(one));
    if (opening?.text === "(" && isWord(named) && describes) {
      const text = textOf([...closed.splice(-inner.length - 1), word]);
      closed.push({ ...opening, kind: "word", end: word.end, text, lower: text });
    } else closed.push(word);
  }
  return closed;
}

function readPhrase(words: Word[], sentence: Sentence): Pick<Phrase, "item" | "used"> {
  if (words.length > longestPhrase) return { item: { name: [], prices: [] }, used: [] };
  const scratch = { words, taken: new Set<Word>() };
  const sku = takeSku(scratch);
  const marked = takeMarkedCount(scratch);
  const prices = takePrices(scratch);
  const count = marked ?? takeBareCount(scratch, prices, sentence.isListed && endsWithCount(sentence.words));

  // A name follows a count that leads, and otherwise is the first thing said.
  const following = count ? nameFrom(scratch, count.end, sentence.isListed || prices.length > 0) : [];
  const name = following[0] ? following : nameFrom(scratch, leadInLength(words), true);
  const qty = count && (count.word.amount?.value ?? new Decimal(1));
  const isExplicit = count && (count === marked || says(words[count.end - 1], "pcs units nos"));
  const doubt = /\d \d{3}$/.test(count?.word.text ?? "") ? "This quantity may be two numbers." : undefined;
  const item = { name, sku, qty, prices, isExplicit, isImplied: count && !count.word.amount, doubt };
  return { item, used: [...scratch.taken, ...name] };
}

/** How many words only lead up to the name: "Item:", "Please send the", "She went for the". */
function leadInLength(words: Word[]): number {
  const isField = means(words[0], "description", "name") && (!isWord(words[1]) || words[1]?.gap === "cell");
  if (isField && !isNumber(words[1])) return 1;
  const asks = (word: Word) => isAsking(word) || (says(word, "for") && says(words[0], pronouns));
  return words.findLastIndex((word, at) => asks(word) && says(words[at + 1], "the me us some your")) + 1;
}

/** The first words from `from` on that nothing has taken. A price or a bullet shows how far they go: it `isBounded`. */
function nameFrom({ words, taken }: Scratch, from: number, isBounded: boolean): Word[] {
  const isFiller = (word: Word) => taken.has(word) || isMark(word) || says(word, grammar) || (!from && isAsking(word));
  // "2x The Hobbit" begins with a word that would otherwise be filler.
  const rest = from > 0 && words[from]?.text === "The" ? words.slice(from) : dropWhile(words.slice(from), isFiller);
  const run = takeWhile(rest, (word, at) => !taken.has(word) && !endsName(word, rest[at + 1], isBounded));
  const isLoose = (word: Word) =>
    isMark(word) ? !says(word, '" ” % +') : says(word, grammar, "each priced cost costs");
  const name = dropLastWhile(run, (word) => isLoose(word) && word.text !== "A");
  return name.some((word) => !word.amount && !word.date && /\p{L}/u.test(word.text) && !says(word, units)) ? name : [];
}

/** Whether the sentence moves on here, to who the goods are for, or when or where they are wanted. */
function endsName(word: Word, next: Word | undefined, isBounded: boolean): boolean {
  if (word.kind === "email" || says(word, "please pls has have")) return true;
  const turnsAway = says(next, owners, times) || next?.kind === "date";
  if (isBounded) return says(word, "for from at") && turnsAway;
  if (says(word, afterthoughts) || says(next, "aside") || (says(word, "in at") && isCapitalised(next))) return true;
  return says(word, "for in on at with") && (turnsAway || says(next, "a an"));
}
