import type { Currency } from "../../request";
import { CONVERT_VERB, isRefused, isTerse, QUESTION, targetCue } from "./cues";
import type { Money, Phrase } from "./read-phrase";
import { asCode, identity } from "./to-currency";

const JOINED = /\bC (?:, |and |or |& |also |then )+(?:in |into |to )?$/;
const LOCAL_MONEY =
  /\b(?:(?:their|its|local|P) (?:own |local )?(?:money|currency|cash)|(?:money|currency) (?:over |used |they use )?(?:there|here|(?:of|in) (?:the )?P)|(?:what|whatever) (?:it is )?they (?:use|have)|locally|(?:that|it|worth|be|get|have) (?:over |out )?there)\b/;
const HOME_MONEY = /\b(?:in|into|to) (?:my|our) (?:own |home )?(?:money|currency)|\b(?:that|it|worth) back home\b/;
const VALUE_IN_PLACE =
  /(?:\b(?:how much (?:is|are|would|will|was)|whats|what is|what are) (?:M|C|that|it|this)(?: be)?|\bworth|\b(?:M|that|it) (?:get|gets|give) (?:me|us|you)|\bget for M) (?:in|over in) (?:the )?$/;

/** The currencies that `source` is wanted in. Empty if there is none, or no telling which. */
export function findTargets(phrase: Phrase, source: Money): Money[] {
  const others = phrase.money.filter((one) => !one.amount && !isRefused(one) && identity(one) !== identity(source));
  // "100 Canadian dollars … those dollars" repeats the source loosely.
  const unrelated = others.filter((one) => !(one.codes.length > 1 && one.codes.includes(identity(source))));
  const candidates = unrelated.length > 0 ? unrelated : others;

  const cued: Money[] = [];
  for (const [at, one] of candidates.entries()) {
    const continuesList = JOINED.test(one.before) && cued.at(-1) === candidates[at - 1];
    const isAside =
      cued.length > 0 &&
      /\b(?:i|we|they|my|because|since|but)\b[^CM]*$/.test(one.before) &&
      QUESTION.test(cued[0]?.before ?? "");
    if (continuesList || (targetCue(one) > 0 && !isAside)) cued.push(one);
  }
  const asked = cued.filter(({ before }) => QUESTION.test(before));
  const targets = distinct(asked.length > 0 ? asked : cued.length > 0 ? cued : candidates);
  return cued.length > 0 || targets.length === 1 || isTerse(phrase) ? targets : [];
}

/** "Their money", "back home" and "worth in Japan". `null` is a target that is wanted but cannot be told. */
export function findPlaceTargets(phrase: Phrase, base: string | null): (Currency | null)[] {
  const { shape } = phrase;
  const places = phrase.places.filter(({ code }) => code !== base);
  const isHome = ({ before }: { before: string }) => /\b(?:from|live in|home (?:in|to)|im|am) (?:the )?$/.test(before);
  const only = (among: typeof places) => {
    const [code, ...more] = new Set(among.map((place) => place.code));
    return [code && more.length === 0 ? asCode(code) : null];
  };

  if (HOME_MONEY.test(shape)) return only(places.filter(isHome));
  if (LOCAL_MONEY.test(shape)) return only(places.length > 1 ? places.filter((place) => !isHome(place)) : places);
  const isConverting = CONVERT_VERB.test(shape) || isTerse(phrase);
  return places
    .filter(({ before, after }) => {
      if (!/^(?: T| please| [^\p{L}]|$)/u.test(after)) return false;
      return (
        VALUE_IN_PLACE.test(before) ||
        (isConverting && /\b(?:M|C|that|it) (?:to|into|in|for) (?:my trip to |the )?$/.test(before))
      );
    })
    .map(({ code }) => asCode(code));
}

/** One mention for each currency; "pesos" adds nothing to "Mexican pesos". */
export function distinct(mentions: Money[]): Money[] {
  const isLooser = (one: Money) => !one.usual && mentions.some(({ usual }) => usual && one.codes.includes(usual));
  return mentions.filter(
    (one, at) => !isLooser(one) && mentions.findIndex((other) => identity(other) === identity(one)) === at,
  );
}
