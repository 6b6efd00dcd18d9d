import { asCode, type Context, type Conversion, type Currency, RESULT } from "@/lib/offline/chat/request";
import { isYes, wordSet } from "../words";
import { hasOnly, isRefused } from "./cues";
import { readValue } from "./read-amount";
import { toWhen } from "./read-date";
import type { Phrase } from "./read-phrase";
import { toCurrency } from "./to-currency";

const FOLLOW_UP_WORDS = wordSet(`
  M C N T P and what whats about how much many is was would be in into to from for on of the a that this it them
  those these result answer total amount same again but with instead now then also too as well or please ok okay
  thanks no not sorry i im meant mean actually make try do use convert change can could you give me show one ones
  rate back other way round around reverse reversed vice versa swap opposite worth lets say go yes its thing if
  were at first second third`);
const REFERS_TO_RESULT = /\b(?:that|this|it|them|those|result|answer|total)\b/;
const ASKS_FOR_RATE = /^(?:and )?(?:whats|what is) the (?:exchange )?rate(?: \?)?$/;
const REVERSES = /\b(?:other way|reversed?|vice versa|swap|opposite)\b/;

/** A reply that supplies what a waiting conversion was asked about. */
export function answerQuestion(waiting: Conversion, phrase: Phrase): Conversion | undefined {
  const { doubt, ...request } = waiting;
  if (doubt?.about === "rate" && isYes(phrase.text)) return request;
  if (!hasOnly(phrase, FOLLOW_UP_WORDS)) return undefined;
  const [time] = phrase.times;
  if (doubt && doubt.about !== "amount")
    return time && phrase.money.length === 0 ? { ...request, date: undefined, ...toWhen(time) } : undefined;

  const named = phrase.money.filter((one) => !isRefused(one));
  const [money] = named;
  const amount = money?.amount ?? phrase.numbers[0];
  if (named.length > 1) return undefined;
  if (request.amount === null && amount) {
    return {
      ...request,
      ...readValue(amount, phrase.text),
      base: money ? toCurrency(money, { phrase, role: "base" }) : request.base,
    };
  }

  const side = openSide(waiting);
  const open = side && request[side];
  const choices = open !== RESULT && open?.kind === "choice" ? open.codes : [];
  if (!side || money?.amount) return undefined;
  const ordinal = ["first", "second", "third"].findIndex((word) => phrase.shape.includes(word));
  const code = phrase.places[0]?.code ?? choices[ordinal];
  const currency = money ? toCurrency(money, { phrase, role: side }) : code && asCode(code);
  return currency ? { ...waiting, [side]: currency } : undefined;
}

/** The side that is asked about first. */
function openSide({ base, quote }: Conversion): "base" | "quote" | undefined {
  const isOpen = (side: Conversion["base"]) => side !== RESULT && (side?.kind === "choice" || side?.kind === "unknown");
  if (!base || !quote) return base ? "quote" : "base";
  return isOpen(base) ? "base" : isOpen(quote) ? "quote" : undefined;
}

/** A fragment that changes part of the last conversion, or carries on from the last result. */
export function followUp(phrase: Phrase, { last, hasResult }: Context): Conversion[] {
  const { shape, numbers, times } = phrase;
  const money = phrase.money.filter((one) => !isRefused(one));
  if (last?.kind === "conversion" && ASKS_FOR_RATE.test(shape)) return [{ ...last, amount: 1 }];
  if (!hasOnly(phrase, FOLLOW_UP_WORDS) || numbers.length > 1) return [];
  const priced = money.find(({ amount }) => amount);
  const from = priced ?? money.find(({ before }) => /\bfrom $/.test(before));
  const targets: Currency[] = money
    .filter((one) => one !== from)
    .map((one) => toCurrency(one, { phrase, role: "quote" }));
  if (money.length === 0) targets.push(...phrase.places.map(({ code }) => asCode(code)));
  const amount = priced?.amount ?? numbers[0];
  const when = times[0] && { date: undefined, ...toWhen(times[0]) };
  const previous = last?.kind === "conversion" ? { ...last, doubt: undefined } : undefined;

  const isCorrection = /\b(?:instead|no|not|meant?|actually|same|make)\b/.test(shape);
  if (hasResult && !amount && !from && targets.length > 0 && REFERS_TO_RESULT.test(shape) && !isCorrection) {
    return targets.map((quote) => ({
      kind: "conversion",
      amount: RESULT,
      base: RESULT,
      quote,
      date: previous?.date,
      ...when,
    }));
  }
  // "Convert 50 pounds" starts afresh, and is asked for its target.
  if (!previous || (priced && /^(?:convert|how much is|whats|what is) M/.test(shape))) return [];

  const { base, quote } = previous;
  const changed: Conversion = { ...previous, ...(amount && readValue(amount, phrase.text)), ...when };
  const isBack = /\bback\b/.test(shape);
  if ((isBack || REVERSES.test(shape)) && !from && base !== RESULT) {
    const carried = isBack && hasResult && !amount ? RESULT : changed.amount;
    return [{ ...changed, amount: carried, base: quote, quote: targets[0] ?? base }];
  }
  if (from) {
    changed.base = toCurrency(from, { phrase, role: "base" });
    if (quote?.kind === "code" && from.usual === quote.code && base !== RESULT) changed.quote = base;
  }
  if (targets.length > 0) return targets.map((target) => ({ ...changed, quote: target }));
  return amount || from || (when && !/^(?:\w+ )?now\b/i.test(phrase.text)) ? [changed] : [];
}
