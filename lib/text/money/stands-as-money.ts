import { minorUnits } from "../currencies/iso-currencies";
import type { Candidate } from "../currencies/match-currencies";
import type { Numeral } from "./amount";
import { endsPhrase, followedBy, followsPriceWord, precededBy, textAfter, textBefore } from "./around";

/** A candidate, with the numbers that touch it. */
export type Setting = {
  text: string;
  candidate: Candidate;
  left: Numeral | undefined;
  right: Numeral | undefined;
  /** Money is expected, or something else in the text is certainly a currency. */
  hasMoney: boolean;
  expectMoney: boolean;
};

const WEIGHT = /\b(?:weigh\w*|heavy|lbs?|kgs?|kilo\w*|grams?|ounces?|oz|stones?|tons?)\b/i;

const isAskedFor = precededBy(/\b(?:in|into|to|many|much|from|between|against|versus|vs\.?)(?: the)? /i);
const followsNounMarker = precededBy(
  /\b(?:the|some|my|for|of|and|or|with|about|than|is|are|do|does|what'?s|meant?|equals?|convert|exchange|change|swap|compare|buy|sell|get|need|want) |^/i,
);
const isLabelled = precededBy(
  /\b(?:currency\W{1,20}|(?:prices?|amounts?|total|paid|pay|payable)(?: are)? (?:in |\())/i,
);
const isInsideName = precededBy(/[\p{L}\d][-_/#]|\p{L}\d{1,9}/u);
/** "It is 90 euros. Pounds?" */
const isLoneQuestion = followedBy(/(?<=[.,!:-] \p{L}{1,9})\?/u);
const isPriced = followedBy(/(?<=[.,]\d\d)| each\b/);
const measuresSomething = followedBy(/ of (?!(?:my |our )?(?:spending|savings|cash|money|credit|debt))/i);

/** Whether the words next to a candidate give it what it needs. */
export function standsAsMoney(setting: Setting): boolean {
  const { text, candidate } = setting;
  const { start, end, needs } = candidate;
  if (beginsProductCode(setting)) return false;
  if (needs === "nothing" || (end - start > 1 && isLabelled(text, start) && endsPhrase(text, end))) return true;
  const isRequested = setting.hasMoney && end - start > 2 && isAskedFor(text, start) && endsPhrase(text, end);
  if (needs === "number") return isRequested || marksNumber(setting);
  if (needs === "phrase") return !isWeight(setting) && (isRequested || isUsedAsUnit(setting));
  return /^\p{Lu}+$/u.test(text.slice(start, end)) && isRequested ? true : marksPrice(setting);
}

/** "BND-10" names a thing. Where a minus stands so close, the amount has its cents. */
function beginsProductCode({ text, candidate: { end, form, usual }, left, right }: Setting): boolean {
  const isJoined = form === "code" && text[end] === "-" && right?.start === end + 1;
  const mayBeWhole = minorUnits(usual ?? "") === 0 && text[end + 1] !== "0";
  return isJoined && !right.hasSeparator && !left?.hasSeparator && !mayBeWhole;
}

function marksNumber({ text, candidate: { start, end }, left, right }: Setting): boolean {
  if (left || !right) return left !== undefined;
  // "RM2040X" and "RS-232" name things.
  const isModelNumber = !right.hasSeparator && (text[end] === "-" || /[a-z]/i.test(text[right.end] ?? ""));
  return !isModelNumber && !isInsideName(text, start);
}

function isWeight({ text, candidate, left }: Setting): boolean {
  if (!/^pound/i.test(text.slice(candidate.start, candidate.end))) return false;
  if (left && followsPriceWord(text, left.start) && !measuresSomething(text, candidate.end))
    return WEIGHT.test(textAfter(text, candidate).slice(0, 16));
  const nearby = `${textBefore(text, candidate)} ${textAfter(text, candidate)}`;
  const isCounted = left !== undefined || /many $/i.test(textBefore(text, candidate));
  return (isCounted && measuresSomething(text, candidate.end)) || WEIGHT.test(nearby);
}

function isUsedAsUnit({ text, candidate: { start, end, form }, left, right, expectMoney }: Setting): boolean {
  if (form === "code" && right && (right.hasSeparator || followsPriceWord(text, start))) return true;
  if (form === "code" && right && expectMoney)
    return endsPhrase(text, right.end) && !/^try/i.test(text.slice(start, end));
  const isAdjective = /^(?:(?:real|crown)\b|sterling silver)/i.test(text.slice(start, end + 7));
  if (!expectMoney || form === "code" || isAdjective) {
    return (
      endsPhrase(text, end) &&
      (left !== undefined || (expectMoney && form === "name" && followsNounMarker(text, start)))
    );
  }
  return left !== undefined || isAskedFor(text, start) || followsNounMarker(text, start) || isLoneQuestion(text, end);
}

function marksPrice({ text, candidate: { start, end }, left, right, expectMoney }: Setting): boolean {
  const numeral = right ?? left;
  if (!numeral) return false;
  const whole = { start: Math.min(start, numeral.start), end: Math.max(end, numeral.end) };
  const isAlone = whole.start <= 1 && whole.end === text.length;
  if (end - start < 3) {
    // A letter after a price is a tax class or a size far more often than a currency.
    if (numeral !== right) return false;
    const isAnnounced = isAlone || followsPriceWord(text, start);
    const sign = text.slice(start, numeral.start);
    if (sign.trim() !== "R" || isInsideName(text, start)) return isAnnounced && numeral.hasSeparator;
    return isAnnounced || (sign === "R" && (expectMoney || isPriced(text, numeral.end)));
  }
  const isCapitals = /^[A-Z]+$/.test(text.slice(start, end));
  return isCapitals && (isAlone || (followsPriceWord(text, whole.start) && endsPhrase(text, whole.end)));
}
