import type { CurrencyMention, Span } from "./amount";
import { endsPhrase, followedBy, followsPriceWord, precededBy, textAfter, textBefore } from "./around";
import type { Candidate } from "./match-currencies";
import type { Numeral } from "./numeral";

const JOINER = /^[ =?]*(?:to|in|into|vs?\.?|versus|against|per|\/|-|->|→)?[ =?]*$/i;
const WEIGHT = /\b(?:weigh\w*|heavy|lbs?|kgs?|kilo\w*|grams?|ounces?|oz|stones?|tons?)\b/i;

const isAskedFor = precededBy(/\b(?:in|into|to|many|much|from)(?: the)? /i);
const isLabelled = precededBy(
  /\b(?:currency\W{1,20}|(?:prices?|amounts?|total|paid|pay|payable)(?: are)? (?:in |\())/i,
);
const isInsideName = precededBy(/[\p{L}\d][-_/#]|\p{L}\d{1,9}/u);
const isFollowedByOf = followedBy(/ of\b/i);

type Context = { text: string; byStart: Map<number, Numeral>; byEnd: Map<number, Numeral>; hasMoney: boolean };

/** Keeps the candidates that their surroundings show to be money. */
export function confirmCurrencies(text: string, candidates: Candidate[], numerals: Numeral[]): CurrencyMention[] {
  if (candidates.length === 0) return [];
  const context: Context = {
    text,
    byStart: new Map(numerals.map((numeral) => [numeral.start, numeral])),
    byEnd: new Map(numerals.map((numeral) => [numeral.end, numeral])),
    hasMoney: candidates.some(({ needs }) => needs === "nothing"),
  };
  const written = ({ start, end }: Span) => text.slice(start, end);

  const standing = candidates.map((candidate) => standsAsMoney(candidate, context));
  // "Total: PEN 30.00" shows what "PEN 12.50" means further up.
  const established = new Set(candidates.filter(({ needs }, at) => needs === "price" && standing[at]).map(written));
  const isPairedWith = (candidate: Candidate, at: number) => {
    const other = candidates[at];
    if (!other || !standing[at] || !endsPhrase(text, Math.max(candidate.end, other.end))) return false;
    const between = text.slice(Math.min(candidate.end, other.end), Math.max(candidate.start, other.start));
    const isShortOrCommon = written(candidate).length < 3 || /^all$|^All$/.test(written(candidate));
    return (
      between.length < 12 &&
      JOINER.test(between) &&
      !isShortOrCommon &&
      (candidate.needs !== "price" || between.length > 1)
    );
  };

  return candidates
    .filter((candidate, at) => {
      if (standing[at]) return true;
      if (established.has(written(candidate))) return neighbours(candidate, context).some(Boolean);
      return isPairedWith(candidate, at - 1) || isPairedWith(candidate, at + 1);
    })
    .map(({ start, end, form, codes, usual }) => ({ start, end, form, codes, usual }));
}

function standsAsMoney(candidate: Candidate, context: Context): boolean {
  const { text, hasMoney } = context;
  const { start, end, needs } = candidate;
  if (needs === "nothing" || (end - start > 1 && isLabelled(text, start) && endsPhrase(text, end))) return true;
  const [left, right] = neighbours(candidate, context);
  const isRequested = hasMoney && isAskedFor(text, start) && endsPhrase(text, end);

  if (needs === "number") {
    if (isRequested && end - start > 2) return true;
    return (
      left !== undefined ||
      (right !== undefined && !isInsideName(text, start) && !isModelNumber(candidate, right, text))
    );
  }
  if (needs === "phrase") {
    if (/^pound/i.test(text.slice(start, end))) {
      if (isFollowedByOf(text, end) || WEIGHT.test(`${textBefore(text, candidate)} ${textAfter(text, candidate)}`))
        return false;
      if (isAskedFor(text, start) && endsPhrase(text, end)) return true;
    }
    if (right && candidate.form === "code") return right.hasSeparator || followsPriceWord(text, start);
    return isRequested || (left !== undefined && endsPhrase(text, end));
  }

  const numeral = right ?? left;
  if (!numeral) return isRequested && /^[A-Z]{3}$/.test(text.slice(start, end));
  const whole = { start: Math.min(start, numeral.start), end: Math.max(end, numeral.end) };
  const isAlone = whole.start <= 1 && whole.end === text.length;
  if (end - start < 3) {
    // A letter after a price is a tax class or a size far more often than a currency.
    return numeral === right && numeral.hasSeparator && (isAlone || followsPriceWord(text, start));
  }
  const isCapitals = /^[A-Z]+$/.test(text.slice(start, end));
  return isCapitals && (isAlone || (followsPriceWord(text, whole.start) && endsPhrase(text, whole.end)));
}

/** "RM2040X" and "RS-232" name things. */
function isModelNumber({ end }: Span, numeral: Numeral, text: string): boolean {
  return !numeral.hasSeparator && (text[end] === "-" || /[a-z]/i.test(text[numeral.end] ?? ""));
}

function neighbours({ start, end }: Span, { text, byStart, byEnd }: Context): [Numeral?, Numeral?] {
  let [left, right] = [start, end];
  while (start - left < 3 && /[ \u00a0\t]/.test(text[left - 1] ?? "")) left--;
  while (right - end < 20 && /[ \u00a0\t:-]/.test(text[right] ?? "")) right++;
  const before = byEnd.get(left);
  const after = byStart.get(right);
  return [before, after?.form === "words" ? undefined : after];
}
