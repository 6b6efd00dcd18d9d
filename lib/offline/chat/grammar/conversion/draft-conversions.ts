import { either } from "../words";
import { CONTINUES_LIST, EXCHANGE_RATE, isRefused, isTerse, QUESTION, targetCue } from "./cues";
import { type Draft, draftFrom } from "./draft-from";
import { distinct } from "./find-targets";
import { readUnpriced, readValue } from "./read-amount";
import type { Money, Phrase } from "./read-phrase";
import { readStrangeWord } from "./read-strange-word";
import { identity, toCurrency } from "./to-currency";
import { wantsConversion } from "./wants-conversion";

const NAMES_NOTHING = /^(?:\w+ ){0,5}(?:convert|exchange) (?:some )?(?:money|currency|currencies)(?: \W)?$/;
const LACKS_ONLY_BASE = either(
  /\b(?:convert|exchange) (?:N |some money |money |that |it )?(?:to|into) C\b/,
  /^(?:(?:how much is|whats|what is) )?N (?:to|into|in) C\b/,
  /\bN\b.* (?:whats|is) that in C\b/,
);

/** The conversions of one amount, or of none. Empty if the phrase asks for no conversion. */
export function draftConversions(phrase: Phrase): Draft[] {
  if (phrase.money.length === 0) {
    if (asksOnlyForRate(phrase)) return [{ amount: 1, base: null, quote: null }];
    return NAMES_NOTHING.test(phrase.shape) ? [{ amount: null, base: null, quote: null }] : [];
  }
  if (!wantsConversion(phrase)) return [];
  const priced = phrase.money.find(({ amount }) => amount);
  return priced ? draftFrom(priced, phrase) : draftUnpriced(phrase);
}

function asksOnlyForRate(phrase: Phrase): boolean {
  return EXCHANGE_RATE.test(phrase.shape) && isTerse(phrase);
}

/** With no amount to go by, the base is the currency that is least marked as a target. */
function draftUnpriced(phrase: Phrase): Draft[] {
  const named = distinct(phrase.money.filter((one) => !isRefused(one)));
  const cue = (one: Money) => {
    const cues = phrase.money.filter((other) => identity(other) === identity(one)).map(targetCue);
    return Math.min(...cues) < 0 ? -1 : Math.max(...cues);
  };
  const [first, ...rest] = named;
  if (first && cue(first) > 0 && rest.every(({ before }) => CONTINUES_LIST.test(before))) {
    const drafts = draftTo(named, phrase);
    // "The rate for dollars and euros" names a pair, not two targets.
    return drafts.length === 0 && /\b(?:rates?|conversion|exchange)\b/.test(phrase.shape)
      ? draftFrom(first, phrase)
      : drafts;
  }

  const [source] = named.toSorted((a, b) => cue(a) - cue(b));
  if (!source) return [];
  // In "what's 50 in euros if it's in dollars", word order proves nothing.
  const isTied = QUESTION.test(source.before) && named.every((one) => cue(one) === 2);
  return isTied ? [{ ...readUnpriced(phrase), base: null, quote: null }] : draftFrom(source, phrase);
}

/** Only the targets are currencies that are known: "5 XQZ to USD", "convert 100 to euros". */
function draftTo(targets: Money[], phrase: Phrase): Draft[] {
  const { text, shape, numbers } = phrase;
  const number = numbers.findLast(({ after }) => /^ (?:\p{L}+ )?(?:to|into|in) C\b/u.test(after));
  const word = /(\p{L}+) (?:to|into|in) $/iu.exec(text.slice(number?.end ?? 0, targets[0]?.start))?.[1];
  const base = number || /^convert \w+ to C$/.test(shape) ? readStrangeWord(word, phrase) : null;
  if (!base && !LACKS_ONLY_BASE.test(shape)) return [];

  const stated = number ?? (numbers.length === 1 ? numbers[0] : undefined);
  const amount = stated ? readValue(stated, text) : { amount: base ? 1 : null };
  return targets.map((target) => ({ ...amount, base, quote: toCurrency(target, { phrase, role: "quote" }) }));
}
