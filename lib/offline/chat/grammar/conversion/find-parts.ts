import type { Amount, CurrencyMention } from "@/lib/text/money/amount";
import { endsPhrase } from "@/lib/text/money/around";
import { scanMoney } from "@/lib/text/money/scan-money";
import type { Span } from "@/lib/text/spans";
import { findStandIns } from "./find-stand-ins";
import { findPlaces, type Place } from "./places";

/** A currency, with the amount that stands with it. The span covers both. */
export type Mention = CurrencyMention & {
  written: string;
  amount?: Amount;
  /** "A dollar": it has no amount, but is what the rate is asked for. */
  isUnit?: boolean;
};

export function findParts(text: string): { mentions: Mention[]; numbers: Amount[]; places: Place[] } {
  const { amounts, currencies } = scanMoney(text, { expectMoney: true });
  const toMention = (currency: CurrencyMention): Mention => ({
    ...currency,
    written: text.slice(currency.start, currency.end),
  });
  const mentions: Mention[] = [];
  const numbers: Amount[] = [];

  for (const amount of amounts) {
    const { currency, start, end, number } = amount;
    // In "USD to EUR 100" the number only happens to follow the second currency.
    const isAfterPair =
      currency?.start === start &&
      currency.form !== "symbol" &&
      end === number.end &&
      currencies.some(
        (other) => other.end <= start && /^ ?(?:to|in|into|\/|-)? ?$/i.test(text.slice(other.end, start)),
      );
    const opensNumber = amounts.some((next) => next.start === end + 1 && next.form === "words");
    if (!currency && !opensNumber && isPronoun(text, amount)) continue;
    if (!currency) numbers.push(amount);
    else if (isAfterPair) numbers.push({ ...amount, ...number, currency: null });
    else if (amount.form !== "subunit" && /^an?$/i.test(text.slice(number.start, number.end))) {
      mentions.push({ ...toMention(currency), start, end, isUnit: true });
    } else mentions.push({ ...toMention(currency), start, end, amount });
  }
  const isFree = (part: Span) => !mentions.some(({ start, end }) => start < part.end && part.start < end);
  mentions.push(...currencies.filter(isFree).map(toMention));

  const places = findPlaces(text)
    .filter(isFree)
    .filter((place) => !joinOwner({ text, place, mentions, numbers }));
  const standIns = findStandIns(text, places, mentions);
  for (const { start, end, code } of standIns)
    mentions.push(toMention({ start, end, form: "code", codes: [code], usual: code }));
  mentions.sort((a, b) => a.start - b.start);
  return { mentions: joinGlosses(text, mentions), numbers, places: places.filter((one) => !standIns.includes(one)) };
}

/** "This one", "the Swedish one", "one more". */
function isPronoun(text: string, { start, end }: Span): boolean {
  const isOne = text.slice(start, end).toLowerCase() === "one";
  return (
    (isOne && !/(?:^|\b(?:is|convert|about|just|for|of) )$/i.test(text.slice(0, start))) ||
    /^one more/i.test(text.slice(start))
  );
}

/** A nationality beside a unit or a number says whose money it is: "100 dollars Canadian", "fifty Aussie". */
function joinOwner({
  text,
  place,
  mentions,
  numbers,
}: {
  text: string;
  place: Place;
  mentions: Mention[];
  numbers: Amount[];
}): boolean {
  const { start, end, code } = place;
  const touches = (from: number, to: number) => from <= to && /^[ (]*$/.test(text.slice(from, to));
  const owned = { form: "code" as const, codes: [code], usual: code };

  const unit = mentions.find(
    (mention) => mention.codes.includes(code) && (touches(mention.end, start) || touches(end, mention.start)),
  );
  if (unit) Object.assign(unit, owned, { start: Math.min(start, unit.start), end: Math.max(end, unit.end) });
  const amount = !unit && endsPhrase(text, end) && numbers.find((number) => touches(number.end, start));
  if (amount) {
    numbers.splice(numbers.indexOf(amount), 1);
    mentions.push({ ...owned, start: amount.start, end, written: text.slice(start, end), amount });
  }
  return Boolean(unit || amount);
}

/** A code that spells out the name before it: "100 pesos (MXN)". */
function joinGlosses(text: string, mentions: Mention[]): Mention[] {
  const joined: Mention[] = [];
  for (const mention of mentions) {
    const last = joined.at(-1);
    const isGloss = !mention.amount && mention.codes.length === 1 && last?.codes.includes(mention.usual ?? "");
    if (last && isGloss && /^ ?\(?$/.test(text.slice(last.end, mention.start))) {
      const end = mention.end + (text[mention.end] === ")" ? 1 : 0);
      joined[joined.length - 1] = { ...last, ...mention, start: last.start, end };
    } else joined.push(mention);
  }
  return joined;
}
