import type { Conversion, Currency } from "@/lib/offline/chat/request";
import { either } from "../words";
import { isTerse, targetCue } from "./cues";
import { findPlaceTargets } from "./find-place-targets";
import { distinct, findTargets } from "./find-targets";
import { readPriced, readUnpriced } from "./read-amount";
import type { Money, Phrase } from "./read-phrase";
import { readStrangeWord } from "./read-strange-word";
import { identity, toCurrency } from "./to-currency";

/** What to convert, before it is known for which days. */
export type Draft = Omit<Conversion, "kind" | "date">;

type Pair = Pick<Draft, "base" | "quote">;

const LACKS_ONLY_TARGET = either(
  /\b(?:convert|exchange|change|swap) (?:my |some )?[MC](?! (?:to|into|in|for) (?!me))/,
  /^(?:how much is|whats|what is) (?:M|C(?= worth)|(?<=much is )C)(?: worth)?(?: \?)?$/,
  /\b(?:exchange|conversion) rate (?:for|of|in|to) (?:the )?[MC](?: T)?(?: \?)?$/,
);
const LAST_WORD_AS_TARGET = /^(?:to|into|in) (\p{L}+)(?: please)?[ ?.!]*$/iu;

/** An amount is converted out of its own currency, wherever in the sentence the other one stands. */
export function draftFrom(source: Money, phrase: Phrase): Draft[] {
  const amount = source.amount ? readPriced(source, source.amount, phrase) : readUnpriced(phrase);
  return findPairs(source, phrase).map((pair) => ({ ...amount, ...pair }));
}

function findPairs(source: Money, phrase: Phrase): Pair[] {
  const named = distinct(phrase.money.filter((one) => !one.amount));
  const pair = (base: Money, target: Money): Pair => {
    const quote = toCurrency(target, { phrase, role: "quote", other: base.usual });
    // A place can settle one side only: in Chile, "$45 in pesos" is not in pesos already.
    return { base: toCurrency(base, { phrase, role: "base", other: target.usual ?? codeOf(quote) }), quote };
  };
  const pairsFrom = (base: Money) => findTargets(phrase, base).map((target) => pair(base, target));

  // "EUR 400 JPY" is a pair with the amount in the middle.
  if (named[0] && phrase.shape === "C M") return [pair(named[0], source)];

  const from = named.length > 1 ? named.find(({ before }) => /\bfrom $/.test(before)) : undefined;
  if (from && !named.some((one) => identity(one) === identity(source))) {
    // "$100 from CAD to EUR" says which dollars; "€100 from CAD to GBP" contradicts itself.
    const agrees = source.codes.includes(identity(from));
    return pairsFrom(from).map(({ base, quote }) => ({ base: agrees ? base : null, quote }));
  }
  const pairs = pairsFrom(source);
  if (pairs.length > 0) return pairs;

  // "100 dollars in US dollars" cannot mean US dollars both times.
  const same = named.find((one) => one !== source && targetCue(one) > 0 && identity(one) === identity(source));
  if (same && (isTerse(phrase) || source.codes.length > same.codes.length)) return [pair(source, same)];

  const base = (other?: string) => toCurrency(source, { phrase, role: "base", other });
  const places = findPlaceTargets(phrase, source.usual);
  if (places.length > 0) return places.map((quote) => ({ base: base(codeOf(quote)), quote }));

  const quote = readStrangeWord(LAST_WORD_AS_TARGET.exec(phrase.text.slice(source.end).trim())?.[1], phrase);
  const hasRivalTargets = named.filter((one) => identity(one) !== identity(source)).length > 1;
  return quote || hasRivalTargets || LACKS_ONLY_TARGET.test(phrase.shape) ? [{ base: base(), quote }] : [];
}

function codeOf(currency: Currency | null): string | undefined {
  return currency?.kind === "code" ? currency.code : undefined;
}
