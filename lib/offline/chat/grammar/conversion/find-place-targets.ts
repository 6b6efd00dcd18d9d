import { asCode, type Currency } from "@/lib/offline/chat/request";
import { anyOf } from "../words";
import { CONVERT_VERB, isOnlyAboutValue, isTerse } from "./cues";
import type { Phrase } from "./read-phrase";

const LOCAL_MONEY = new RegExp(
  `\\b${anyOf(`(?:their|its|local|P) (?:own |local )?(?:money|currency|cash), in theirs, locally,
    (?:money|currency) (?:over |used |they use )?(?:there|here|(?:of|in) (?:the )?P),
    (?:what|whatever) (?:it is )?they (?:use|have), (?:that|it|worth|be|get|have|(?<=(?:whats|is) )M) (?:over |out )?there,
    to P\\b.* (?:what|how much) (?:will|would|do|does) (?:(?:i|we) get|(?:my )?M get (?:me|us))(?= \\?|$)`)}\\b`,
);
const HOME_MONEY = /\b(?:in|into|to) (?:my|our) (?:own |home )?(?:money|currency)|\b(?:that|it|worth) back home\b/;
const HOME = /\b(?:from|live in|home (?:in|to)|(?:im|am)(?: an?)?) (?:the )?$/;
const VALUE_IN = new RegExp(
  `\\b${anyOf(`(?:how much|what) (?:is|are|would|will|was) (?:M|C|that|it|this)(?: be)?, whats (?:M|C|that|it|this), worth,
    (?:M|that|it) (?:gets?|gives?) (?:me|us|you), get for M, what M (?:is|are|would be), (?:comes?|works?) (?:out to|out|to)`)} (?:(?:over )?in (?:the )?|to an? )$`,
);
const IS_DESTINATION = /\b(?:in|to|visit|visiting) (?:the )?$/;
const CONVERTED_TO = /\b(?:M|C|that|it) (?:to|into|in|for) (?:my trip to |the )?$/;

/** "Their money", "back home" and "worth in Japan". `null` is a target that is wanted but cannot be told. */
export function findPlaceTargets(phrase: Phrase, base: string | null): (Currency | null)[] {
  const { shape } = phrase;
  const places = phrase.places.filter(({ code }) => code !== base);
  const homes = places.filter(({ before }) => HOME.test(before));
  const abroad = places.filter((place) => !homes.includes(place));
  const only = (among: typeof places) => {
    const [code, ...more] = new Set(among.map((place) => place.code));
    return [code && more.length === 0 ? asCode(code) : null];
  };

  if (HOME_MONEY.test(shape)) return only(homes);
  if (LOCAL_MONEY.test(shape)) return only(places.length === 1 ? places : abroad);
  if (isOnlyAboutValue(phrase) && abroad.length === 1 && IS_DESTINATION.test(abroad[0]?.before ?? ""))
    return only(abroad);
  const isConverting = CONVERT_VERB.test(shape) || isTerse(phrase);
  return places
    .filter(({ after }) => /^(?: T| please| [^\p{L}]|$)/u.test(after))
    .filter(({ before }) => VALUE_IN.test(before) || (isConverting && CONVERTED_TO.test(before)))
    .map(({ code }) => asCode(code));
}
