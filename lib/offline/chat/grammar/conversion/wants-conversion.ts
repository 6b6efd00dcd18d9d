import { anyOf } from "../words";
import { BARE_REQUEST, CONVERT_VERB, isOnlyAboutValue, isTerse, QUESTION, targetCue } from "./cues";
import type { Phrase } from "./read-phrase";

const PLAINLY_ASKED = new RegExp(
  `\\b${anyOf(`convert M, how much (?:is )?M, how many C, M is what, what M (?:is|are),
    (?:whats|(?:what|how much) (?:is|would|does)) (?:that|it|this|M) (?:\\w+ ){0,2}in C`)}\\b`,
);
/** Whatever leads up to it, a message that ends like this has asked. */
const ENDS_IN_PAIR = /\bM (?:in|into|to) C(?: T| ,| please| for me)*(?: \W)?$/;
const ABOUT_VALUE =
  /\b(?:rates?|equivalent|equals?|equates?|worth|value|fx|stronger|weaker|translates?|turn|switch|trade|how much|how many)\b/;
const YES_OR_NO = /^(?:is|are|will|would|does|can) |\?/;
const WISH = /\b(?:find|need|want|wanna|id like|sell|buy|make it|please)\b/;
const REPORT = /\b(?:paid|spent|bought|sold|lost|found|keep|kept|accepts?|gave)\b/;
const ALREADY_DONE = /^(?:i|we) (?:\w+ )?(?:exchanged|changed|swapped|converted)\b/;

/** Money is named, but something other than a rate is wanted. */
const OTHER_TOPIC = new RegExp(
  anyOf(`(?:^|[.?!] )(?:why|who|when (?:did|was|will|is|should)|where|should (?:i|we)|explain(?! the exchange rate)|write|do they)\\b,
    (?:^|[.?!] )(?:is it (?:safe|better|legal|ok)|does (?!(?:the )?[MC])|can (?:i|we) (?:pay|use|bring|take|open))\\b,
    \\b(?:predict\\w*|forecast\\w*|trends?|charts?|graphs?|history|news|essay|poem|joke|spell|inflation)\\b,
    \\b(?:alert|notify|remind(?! me what)|symbols?|interest rates?|how long|how often|will the C (?:rise|fall|drop|go))\\b,
    \\bhow (?:do|would|can|to) (?:i |you )?(?:say|write|pronounce|open|send|invest|transfer)\\b,
    \\bhow do (?!i |you |we |the |[MC] )\\w+s \\b,
    \\b(?:what|which) (?:can|could|should) (?:i|we|you) (?:buy|do)\\b(?! in C),
    \\bwhat(?:s| is| are) the (?:best(?! guess| estimate| rate| exchange rate)|cheapest|fees?|commission)\\b`),
);
const OTHER_ERRAND = new RegExp(
  `^(?:please |(?:can|could) you |i (?:want|need) to )*${anyOf(`send, transfer, wire, pay, book, order, invest,
    deposit, withdraw, open, add, set, create, refund, charge`)}\\b`,
);

/** Whether a phrase that names money may want it in another currency. Finding that currency comes after. */
export function wantsConversion(phrase: Phrase): boolean {
  const { shape, money } = phrase;
  if (isTerse(phrase) || isOnlyAboutValue(phrase) || BARE_REQUEST.test(shape) || PLAINLY_ASKED.test(shape)) return true;
  if (ENDS_IN_PAIR.test(shape) && !REPORT.test(shape)) return true;
  const isAsking = QUESTION.test(shape) || YES_OR_NO.test(shape);
  if (OTHER_TOPIC.test(shape) || (ALREADY_DONE.test(shape) && !isAsking && !ABOUT_VALUE.test(shape))) return false;
  if (CONVERT_VERB.test(shape) || ABOUT_VALUE.test(shape)) return true;
  // The errand may only lead up to the request: "Deposit is 500 euros, in pounds?"
  if (OTHER_ERRAND.test(shape) && !/\bwhats?\b|[,.?!;-] .*\bC\b/.test(shape)) return false;

  const hasTarget = money.some((one) => !one.amount && targetCue(one) > 0);
  const hasAmount = money.some(({ amount, isUnit, before }) => amount || isUnit || before.endsWith("N in "));
  if (!hasAmount) return isAsking && (hasTarget || money.length === 1);
  return isAsking || WISH.test(shape) || (hasTarget && !REPORT.test(shape));
}
