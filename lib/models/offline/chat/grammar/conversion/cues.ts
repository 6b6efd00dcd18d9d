import { anyOf, wordSet } from "../words";
import type { Money, Phrase } from "./read-phrase";

// All of these are matched against a phrase's shape.

export const CONVERT_VERB =
  /\b(?:convert(?:ed|ing)?|conversion|exchang(?:e|ed|ing)|swap(?:ped|ping)?|chang(?:e|ed|ing))\b/;

const ABOUT_VALUE = new RegExp(
  `${CONVERT_VERB.source}|\\b${anyOf("rates?, equivalent, equals?, equates?, worth, value, fx, translates?, turn, switch, trade")}\\b`,
);

/** Where the asking starts, as against the story that leads up to it. */
export const QUESTION = new RegExp(
  `\\b${anyOf(`how (?:much|many|far), hows, how is, what(?:s|d|ll)?, convert, calculate, work out, figure out, tell me, give me,
    show me, (?:can|could|would) you, any idea, (?:like|want|need) to (?:know|exchange|change|swap), (?<=^|[,.?] |please )(?:exchange|change|swap)`)}\\b`,
);

/** Money is named, but something other than a rate is wanted. */
const OTHER_TOPIC = new RegExp(
  anyOf(`(?:^|[.?!] )(?:why|who|when (?:did|was|will|is|should)|where|should|explain|write|is it (?:safe|better|legal|ok)|do they|does (?!M|C))\\b,
    \\b(?:predict\\w*|forecast\\w*|trends?|charts?|graphs?|history|news|essay|poem|joke|spell|inflation|alert|notify|remind)\\b,
    \\bhow (?:do|would|can|to) (?:i |you )?(?:say|write|pronounce|open|send|invest|transfer)\\b,
    \\b(?:what|which) (?:can|could|should) (?:i|we|you) (?:buy|do)\\b, \\bhow (?:long|often)\\b,
    \\bwhat(?:s| is| are) the (?:best|cheapest|fees?|commission)\\b, \\binterest rates?\\b`),
);
const OTHER_ERRAND =
  /^(?:please |(?:can|could) you |i (?:want|need) to )*(?:send|transfer|wire|pay|book|order|find|invest|deposit|withdraw|open|add|set|create|refund|charge)\b(?! out)/;

const TERSE_WORDS =
  wordSet(`M C N T P to in into from for and or v vs versus against per as at on of the a is are was whats what
  how much many please currency currencies convert converter conversion calculator calculate exchange rate rates price value
  valuation equals equal worth xe fx hi thanks about me`);

export function hasOnly({ shape }: Phrase, words: ReadonlySet<string>): boolean {
  return (shape.match(/\p{L}+/gu) ?? []).every((word) => words.has(word));
}

export function isTerse(phrase: Phrase): boolean {
  return hasOnly(phrase, TERSE_WORDS);
}

/** Whether a phrase that names two currencies wants one in the other. */
export function wantsConversion(phrase: Phrase): boolean {
  const { shape, money } = phrase;
  if (isTerse(phrase)) return true;
  if (OTHER_TOPIC.test(shape) && !/\b(?:convert M|how much is M|how many C)\b/.test(shape)) return false;
  if (ABOUT_VALUE.test(shape) || /\bhow (?:much|many)\b/.test(shape)) return true;
  if (OTHER_ERRAND.test(shape) && !/\bwhats?\b/.test(shape)) return false;
  const isAsking = QUESTION.test(shape) || /^(?:is|are|will|would|does|can) |\?/.test(shape);
  if (!money.some(({ amount, isUnit }) => amount || isUnit)) {
    return (
      isAsking && /\bC (?:\w+ ){0,3}(?:against|versus|vs|compared? (?:to|with)|to|in|per) (?:the )?C\b/.test(shape)
    );
  }
  if (isAsking && /\b(?:get|gets|buy|buys|give|fetch|makes?|comes?|than|enough|same|cover)\b/.test(shape)) return true;
  const isReport = !isAsking && /\b(?:paid|spent|bought|sold|lost|found|keep|kept|accepts?|gave)\b/.test(shape);
  return !isReport && money.some((one) => !one.amount && targetCue(one) > 0);
}

/** How strongly the words around a currency make it the one to convert to; below zero, the one to convert from. */
export function targetCue({ before, after, isUnit }: Money): number {
  if (isUnit || /\b(?:from|per|each|every|out of) (?:the |my )?$/.test(before)) return -3;
  if (/\b(?:how (?:many|much)(?: more)?|(?:number|amount) of|many of (?:those|their)) $/.test(before)) return 3;
  if (/\b(?:in|into|in terms of|as) (?:the )?$/.test(before)) return 2;
  if (/^ (?:equivalent|amount|figure|(?:value|price|cost) (?:of|for))\b/.test(after)) return 2;
  if (
    /(?:\b(?:to|for|against|versus|vs?|equals?)(?: the| some)?|\b(?:need|want|get|buy|me)(?: some)?|[=/-]|= \?) $/.test(
      before,
    )
  )
    return 1;
  return 0;
}

export function isRefused({ before }: Money): boolean {
  return /\b(?:not|instead of|rather than|dont (?:want|need|take|accept)|no) (?:in |into |to )?$/.test(before);
}
