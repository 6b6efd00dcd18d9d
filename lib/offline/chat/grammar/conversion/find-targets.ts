import { CONTINUES_LIST, isOnlyAboutValue, isRefused, isTerse, QUESTION, targetCue } from "./cues";
import type { Money, Phrase } from "./read-phrase";
import { identity } from "./to-currency";

const NEW_SUBJECT = /\b(?:i|we|they|my|because|since|but)\b[^CM]*$/;

/** The currencies that `source` is wanted in. Empty if there is none, or no telling which. */
export function findTargets(phrase: Phrase, source: Money): Money[] {
  const others = phrase.money.filter((one) => !one.amount && !isRefused(one) && identity(one) !== identity(source));
  // "100 Canadian dollars … those dollars" repeats the source loosely.
  const unrelated = others.filter((one) => !(one.codes.length > 1 && one.codes.includes(identity(source))));
  const candidates = unrelated.length > 0 ? unrelated : others;

  const cued: Money[] = [];
  for (const [at, one] of candidates.entries()) {
    const continuesList = CONTINUES_LIST.test(one.before) && cued.at(-1) === candidates[at - 1];
    // "What's that in yen? I usually pay in euros."
    const isAside = cued.some(({ before }) => QUESTION.test(before)) && NEW_SUBJECT.test(one.before);
    if (continuesList || (targetCue(one) > 0 && !isAside)) cued.push(one);
  }
  const asked = cued.filter(({ before }) => QUESTION.test(before));
  // Once "50 dollars in yen" has been said, the currencies before it were only the story.
  const following = /^ (?:in|into|to) C\b/.test(source.after) ? cued.filter(({ start }) => start > source.start) : [];
  const targets = distinct([asked, following, cued].find((group) => group.length > 0) ?? candidates);
  const isSoleOther = targets.length === 1 && (isOnlyAboutValue(phrase) || !targets.some(isOnlyMentioned));
  return cued.length > 0 || isSoleOther || isTerse(phrase) ? targets : [];
}

/** "Euro notes and dollars", "like a dollar bill". */
function isOnlyMentioned({ before, after }: Money): boolean {
  return (
    /^ (?:notes?|bills?|coins?|signs?)\b/.test(after) ||
    (/\b(?:and|or) (?:the )?$/.test(before) && !/\b(?:rates?|exchange|conver\w+|value)\b/.test(before + after))
  );
}

/** One mention for each currency; "pesos" adds nothing to "Mexican pesos". */
export function distinct(mentions: Money[]): Money[] {
  const isLooser = (one: Money) => !one.usual && mentions.some(({ usual }) => usual && one.codes.includes(usual));
  const isFirst = (one: Money) => mentions.find((other) => identity(other) === identity(one)) === one;
  return mentions.filter((one) => isFirst(one) && !isLooser(one));
}
