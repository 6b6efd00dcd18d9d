import { anyOf } from "../words";
import { BARE_REQUEST, CONVERT_VERB, isOnlyAboutValue, isTerse, QUESTION, targetCue } from "./cues";
import type { Phrase } from "./read-phrase";

const PLAINLY_ASKED = /\b(?:convert M|how much (?:is )?M|how many C)\b/;
const ABOUT_VALUE =
  /\b(?:rates?|equivalent|equals?|equates?|worth|value|fx|stronger|weaker|translates?|turn|switch|trade|how much|how many)\b/;
const YES_OR_NO = /^(?:is|are|will|would|does|can) |\?/;
const WISH = /\b(?:need|want|wanna|id like|sell|buy|make it|please)\b/;
const REPORT = /\b(?:paid|spent|bought|sold|lost|found|keep|kept|accepts?|gave)\b/;

/** Money is named, but something other than a rate is wanted. */
const OTHER_TOPIC = new RegExp(
  anyOf(`(?:^|[.?!] )(?:why|who|when (?:did|was|will|is|should)|where|should (?:i|we)|explain(?! the exchange rate)|write|do they)\\b,
    (?:^|[.?!] )(?:is it (?:safe|better|legal|ok)|does (?!(?:the )?[MC])|can (?:i|we) (?:pay|use|bring|take|open))\\b,
    \\b(?:predict\\w*|forecast\\w*|trends?|charts?|graphs?|history|news|essay|poem|joke|spell|inflation)\\b,
    \\b(?:alert|notify|remind(?! me what)|symbols?|interest rates?|how long|how often|will the C (?:rise|fall|drop|go))\\b,
    \\bhow (?:do|would|can|to) (?:i |you )?(?:say|write|pronounce|open|send|invest|transfer)\\b,
    \\b(?:what|which) (?:can|could|should) (?:i|we|you) (?:buy|do)\\b,
    \\bwhat(?:s| is| are) the (?:best(?! guess| estimate| rate| exchange rate)|cheapest|fees?|commission)\\b`),
);
const OTHER_ERRAND = new RegExp(
  `^(?:please |(?:can|could) you |i (?:want|need) to )*${anyOf(`send, transfer, wire, pay, book, order, find(?! out), invest,
    deposit, withdraw, open, add, set, create, refund, charge`)}\\b`,
);

/** Whether a phrase that names money may want it in another currency. Finding that currency comes after. */
export function wantsConversion(phrase: Phrase): boolean {
  const { shape, money } = phrase;
  if (isTerse(phrase) || isOnlyAboutValue(phrase) || BARE_REQUEST.test(shape) || PLAINLY_ASKED.test(shape)) return true;
  if (OTHER_TOPIC.test(shape)) return false;
  if (CONVERT_VERB.test(shape) || ABOUT_VALUE.test(shape)) return true;
  if (OTHER_ERRAND.test(shape) && !/\bwhats?\b/.test(shape)) return false;

  const isAsking = QUESTION.test(shape) || YES_OR_NO.test(shape);
  const hasTarget = money.some((one) => !one.amount && targetCue(one) > 0);
  if (!money.some(({ amount, isUnit }) => amount || isUnit)) return isAsking && (hasTarget || money.length === 1);
  return isAsking || WISH.test(shape) || (hasTarget && !REPORT.test(shape));
}
