import type { Conversion } from "@/lib/offline/chat/request";
import type { Time } from "../find-times";
import { either } from "../words";
import { QUESTION } from "./cues";
import type { Phrase, Placed } from "./read-phrase";

type When = Pick<Conversion, "date" | "doubt">;

const ASKS_ABOUT_PAST = either(
  /\b(?:(?:how much|how many C|what) (?:was|were|did)|would (?:\w+ ){1,2}have (?:been|got|gotten|cost|bought))\b/,
  /\b(?:that|same) (?:day|date)\b/,
);
const STORY =
  /\b(?:i|im|ive|ill|we|were|weve|my|our|he|she|they|me a|trip|holiday|vacation|going|flying|heading|off|leaving|due|back from|was|cost|spent|paid|bought|got|sent)\b/;
const OWN_RATE = either(
  /\b(?:rate (?:of|is|was)|at) N(?! (?:am|pm|oclock|:))(?: [^\p{L}]|$| per| to| C| how| what)/u,
  /\bN (?:%|percent) (?:\w+ )?(?:fee|commission|margin|markup)/u,
  /\b(?:after|including|minus|less) (?:\w+ )?(?:fees?|commission)\b/u,
);

/** The days whose rates are wanted: one entry for each call, and `{}` for the newest rate. */
export function readDates(phrase: Phrase): When[] {
  const { shape } = phrase;
  if (OWN_RATE.test(shape)) {
    return [
      { doubt: { about: "rate", question: "I can only use the market rate, with no fees. Shall I convert at that?" } },
    ];
  }
  const times = phrase.times.filter((time) => isAboutRate(time, phrase));
  const unclear = times.find(({ kind }) => kind === "vague" || kind === "future");
  if (unclear) return [toWhen(unclear)];

  const days = times.filter(({ kind }) => kind === "day");
  if (days.length > 0)
    return (/\bT (?:, |and |or |vs |versus |compared (?:to|with) )+(?:on )?T\b/.test(shape) ? times : days).map(toWhen);
  const namesAnEvent = /\b(?:when|during|before|after|back in|at the|on the|on my|as of|then)\b/.test(
    shape.slice(shape.search(QUESTION)),
  );
  if ((ASKS_ABOUT_PAST.test(shape) && namesAnEvent) || /\bas of (?!T)/.test(shape))
    return [askForDay("Which day's rate do you want?")];
  return [{}];
}

export function toWhen(time: Time): When {
  if (time.kind === "day") return { date: time.date };
  if (time.kind === "now") return {};
  if (time.kind === "vague") return askForDay(`Which day do you mean by “${time.written}”?`);
  return {
    doubt: { about: "rate", question: `There is no rate yet for “${time.written}”. Shall I use the newest one?` },
  };
}

/** In "I'm off to Japan next month, what's 500 dollars in yen", the time belongs to the trip. */
function isAboutRate(time: Placed<Time>, { shape, times }: Phrase): boolean {
  const { before, after } = time;
  if (time.kind === "now" || /^ (?:exchange )?rates?\b/.test(after) || /\brates? (?:\w+ ){0,2}$/.test(before))
    return true;
  // "Tomorrow's meeting".
  if (time.written.endsWith("'s") && /^ (?!clos|price|value|market|figure|fx)\p{Ll}/u.test(after)) return false;
  if (time.kind !== "future" && ASKS_ABOUT_PAST.test(shape)) return true;

  const followsQuestion = QUESTION.test(before);
  const ownClause = followsQuestion ? before.replace(/^.*\b[CM]\b/, "") : before + after.split(QUESTION)[0];
  if (!STORY.test(ownClause.replace(/^ (?:\w+ )?(?:i|we) (?:get|have|need) (?:on |in )?$/, ""))) return true;
  // Someone who gives the very date of a payment wants that day's rate, unless they say otherwise.
  return time.kind === "day" && !time.isRelative && !times.some(({ kind }) => kind === "now");
}

function askForDay(question: string): When {
  return {
    doubt: { about: "date", question: `${question} Give it as YYYY-MM-DD or with the month in words, or say “today”.` },
  };
}
