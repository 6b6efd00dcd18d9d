import type { Conversion } from "@/lib/offline/chat/request";
import { QUESTION, targetCue } from "./cues";
import { draftConversions } from "./draft-conversions";
import { type Draft, draftFrom } from "./draft-from";
import { readDates } from "./read-date";
import { type Money, type Phrase, readPhrase } from "./read-phrase";
import { identity, toCurrency } from "./to-currency";
import { wantsConversion } from "./wants-conversion";

const MOST_AMOUNTS = 10;
const LISTED = /\bM (?:, |and |or |& )+$/;
const COMPARING = /\b(?:than|enough|same|equals?|cover|afford|cheaper|dearer|more|less|compared?|versus|vs)\b/;

/** Every conversion that a phrase asks for. With several amounts, it has to be clear which are meant. */
export function parseConversions(phrase: Phrase, now: Date): Conversion[] {
  const amounts = phrase.money
    .filter(({ amount }) => amount)
    .filter((one, at, all) => !all.slice(0, at).some((earlier) => repeats(one, earlier)));
  const [first, second] = amounts;
  if (!first || !second) return withDates(draftConversions(phrase), phrase);
  if (!wantsConversion(phrase) || amounts.length > MOST_AMOUNTS) return [];

  const clauses = splitBefore(amounts.slice(1), phrase.text).map((text) => readPhrase(text, now));
  const separate = clauses.map((clause) =>
    withDates(draftConversions(clause), clause.times.length > 0 ? clause : phrase),
  );
  if (clauses.length === amounts.length && separate.every((drafts) => drafts.some(({ quote }) => quote)))
    return separate.flat();
  return withDates(chooseAmounts(amounts, phrase), phrase);
}

function withDates(drafts: Draft[], phrase: Phrase): Conversion[] {
  const dates = readDates(phrase);
  return drafts.flatMap((draft) => dates.map((when): Conversion => ({ kind: "conversion", ...when, ...draft })));
}

function chooseAmounts(amounts: Money[], phrase: Phrase): Draft[] {
  const draft = (chosen: Money[]) => chosen.flatMap((one) => draftFrom(one, phrase));
  const isComplete = (drafts: Draft[]) => drafts.length > 0 && drafts.every(({ quote }) => quote);
  const wanted = phrase.money.filter((one) => !one.amount && targetCue(one) > 0).map(identity);
  const foreign = amounts.filter((one) => !wanted.includes(identity(one)));
  const asked = foreign.filter(
    ({ before }) => QUESTION.test(before) && !/\b(?:if|when|with|after|because|but)\b[^MC]*$/.test(before),
  );
  const hasOwnRate = amounts.some(({ after }) =>
    /^ (?:per|to the|for (?:the|each|every)) C\b|^ (?:for |to )?C(?: \W|$)/.test(after),
  );

  for (const chosen of hasOwnRate ? [] : [foreign, asked]) {
    const isList = chosen.slice(1).every(({ before }) => LISTED.test(before));
    if (isList && isComplete(draft(chosen))) return draft(chosen);
  }

  const [first, second] = amounts;
  if (!first || !second) return [];
  if (
    amounts.length === 2 &&
    wanted.length === 0 &&
    identity(first) !== identity(second) &&
    COMPARING.test(phrase.shape)
  ) {
    return draftFrom(first, { ...phrase, money: [first, { ...second, amount: undefined }] });
  }
  const target = phrase.money.findLast((one) => !one.amount && targetCue(one) > 0);
  if (!target) return [];
  const isOneCurrency = foreign.length > 0 && new Set(foreign.map(identity)).size === 1;
  return [
    {
      amount: null,
      base: isOneCurrency ? toCurrency(foreign[0] ?? first, { phrase, role: "base" }) : null,
      quote: toCurrency(target, { phrase, role: "quote" }),
      doubt: { about: "amount", question: "I see more than one amount. Which one should I convert?" },
    },
  ];
}

/** "3000 US dollars … convert the $3000 to GBP" is one amount, and "100 USD to THB and 100 USD to EUR" one with two targets. */
function repeats(one: Money, earlier: Money): boolean {
  const isSameCurrency =
    identity(one) === identity(earlier) || (one.codes.length > 1 && one.codes.includes(identity(earlier)));
  return isSameCurrency && one.amount !== undefined && earlier.amount?.value.eq(one.amount.value) === true;
}

/** Cuts the text at the last "and" or punctuation before each amount. */
function splitBefore(amounts: Money[], text: string): string[] {
  const joints = [...text.matchAll(/[,.;?!] |\b(?:and|also|plus) /gi)].map((joint) => joint.index + joint[0].length);
  const cuts = [...new Set([0, ...amounts.map(({ start }) => joints.findLast((joint) => joint <= start) ?? 0)])];
  return cuts.map((cut, at) => text.slice(cut, cuts[at + 1]));
}
