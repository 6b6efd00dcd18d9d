import { anyOf, either, wordSet } from "../words";
import type { Money, Phrase } from "./read-phrase";

// All of these are matched against a phrase's shape.

export const CONVERT_VERB =
  /\b(?:convert(?:ed|ing)?|conversion|exchang(?:e|ed|ing)|swap(?:ped|ping)?|chang(?:e|ed|ing))\b/;

export const EXCHANGE_RATE = either(
  /\b(?:exchange|conversion|currency|fx) rates?\b/i,
  /\brate of exchange\b/i,
  /\bexchange(?= from| between)\b/i,
  /\brates?(?= .*\bcurrenc)\b/i,
  /\b(?:currency|money) (?:exchange|conversion)\b/i,
);

/** Where the asking starts, as against the story that leads up to it. */
export const QUESTION = new RegExp(
  `\\b${anyOf(`how (?:much|many|far|big|strong|weak|does|do|is), hows, what(?:s|d|ll)?, wheres, convert, calculate, work out,
    figure out, (?:tell|give|show) me, (?:can|could|would) you, any idea, wonder(?:ing)?, curious,
    (?:like|want|need) to (?:know|exchange|change|swap), (?<=^|[,.?] |please )(?:exchange|change|swap)`)}\\b`,
);

/** What stands after a currency that the speaker takes back. */
export const CORRECTED =
  /^ (?:, )?(?:(?:no wait|wait|sorry|i meant?|actually|make that) (?:, )?)+(?:in |into |to )?C\b/;

/** What stands before a currency that continues a list of them. */
export const CONTINUES_LIST = /\bC (?:, |and |or |& |also |then )+(?:in |into |to )?$/;

/** A request with nothing around it, whose one strange word must be meant as a currency: "5 XQZ to USD". */
export const BARE_REQUEST =
  /^(?:(?:how much is|whats|what is) )?(?:N \w+ (?:to|in|into) C|M (?:to|in|into) \w+)(?: \?)?$/;

const TERSE_WORDS = wordSet(`M C N T P to in into from for and or v vs versus against per as at on of the a is are was
  whats what how much many please currency currencies convert converter conversion calculator calculate exchange rate
  rates price value valuation equals equal worth xe fx hi thanks about me amount base source target quote check`);

const VALUE_WORDS = new Set([
  ...TERSE_WORDS,
  ...wordSet(`
    i im id ive we me my you your us it its that this there they one some be am were will would do does did can
    could have had get gets got give gives take bring go goes going come comes out up over with if when so then now
    than more less which where wheres how hows between tell know check see find look like want need wanna let
    current currently latest right roughly approximately exactly just money cash equal compare compared compares
    comparison ratio stand stands doing trading strong stronger weak weaker higher lower far end receive visit
    visiting travel traveling travelling trip vacation holiday headed heading flying here equivalent converted
    exchanged changed`),
]);

const ASKS_FOR_VALUE = either(
  /\b(?:how (?:much|many|far)|worth|value|equivalent|converted|rates?|ratio|equals?)\b/,
  /\b(?:against|versus|vs|compar\w+|strong(?:er)?|weak(?:er)?|higher|lower)\b/,
  /\b(?:whats|what (?:is|are|would|will|do|does)) (?:my |the )?[MC]\b/,
  /\b[MC] (?:is|are|would be) what\b/,
);

export function hasOnly({ shape }: Phrase, words: ReadonlySet<string>): boolean {
  return (shape.match(/\p{L}+/gu) ?? []).every((word) => words.has(word));
}

/** It reads like a search query, with no story in it. */
export function isTerse(phrase: Phrase): boolean {
  return hasOnly(phrase, TERSE_WORDS);
}

/** It has the small words of a sentence and the words for value, but none that could make it about something else. */
export function isOnlyAboutValue(phrase: Phrase): boolean {
  return hasOnly(phrase, VALUE_WORDS) && ASKS_FOR_VALUE.test(phrase.shape);
}

const ROLES: [cue: number, side: "before" | "after", pattern: RegExp][] = [
  [-3, "before", /\b(?:base|source)(?: currency)?(?: is| [:=])? $/],
  [3, "before", /\b(?:target|quote)(?: currency)?(?: is| [:=])? $/],
  [-3, "before", /\b(?:from|using|per|each|every|out of) (?:the |my )?$/],
  [-3, "before", /(?:^|\b(?:buy\w*|get\w*|pay\w*|purchas\w+|how many)\b.* )with (?:the |my )?$/],
  [3, "before", /\b(?:how (?:many|much)(?: more)?|(?:number|amount) of|many of (?:those|their)) $/],
  [2, "before", /\b(?:in|into|in terms of|as) (?:the )?$/],
  [2, "after", /^ (?:equivalent|amount|figure|(?:value|price|cost) (?:of|for)|rate for|(?:- )?wise)\b/],
  [
    1,
    "before",
    /(?:\b(?:to|for|against|versus|vs?|equals?)(?: the| some)?|\b(?:need|want|get|buy|me|make it)(?: some)?|[=/-]|= \?) $/,
  ],
];

/** How strongly the words around a currency make it the one to convert to; below zero, the one to convert from. */
export function targetCue(money: Money): number {
  const isHeld =
    /\b(?:N in|in the) $/.test(money.before) && /^(?: worth| .*\b(?:it|that))? (?:to|into|in) C\b/.test(money.after);
  if (money.isUnit || isHeld) return -3;
  return ROLES.find(([, side, pattern]) => pattern.test(money[side]))?.[0] ?? 0;
}

export function isRefused({ amount, before, after }: Money): boolean {
  return (
    /\b(?:not|instead of|rather than|dont (?:want|need|take|accept)|no) (?:in |into |to )?$/.test(before) ||
    (!amount && CORRECTED.test(after))
  );
}
