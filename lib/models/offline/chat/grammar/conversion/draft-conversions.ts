import { resolveCurrency } from "@/lib/money/resolve-currency";
import type { Conversion, Currency } from "../../request";
import { CONVERT_VERB, isRefused, isTerse, targetCue, wantsConversion } from "./cues";
import { distinct, findPlaceTargets, findTargets } from "./find-targets";
import { readPriced, readUnpriced, readValue } from "./read-amount";
import { readDates } from "./read-date";
import type { Money, Phrase } from "./read-phrase";
import { asCode, identity, toCurrency } from "./to-currency";

/** What to convert, before it is known for which days. */
export type Draft = Omit<Conversion, "kind" | "date">;

export function withDates(drafts: Draft[], phrase: Phrase): Conversion[] {
  const dates = readDates(phrase);
  return drafts.flatMap((draft) => dates.map((when) => ({ kind: "conversion", ...when, ...draft }) as const));
}

/** The conversions of one amount, or of none. Empty if the phrase asks for no conversion. */
export function draftConversions(phrase: Phrase): Draft[] {
  const source = phrase.money.find(({ amount }) => amount);
  if (phrase.money.length === 0) return draftWithoutCurrency(phrase);
  if (!wantsConversion(phrase)) return [];
  return source ? draftFrom(source, phrase) : draftUnpriced(phrase);
}

/** An amount is converted out of its own currency, wherever in the sentence the other one stands. */
export function draftFrom(priced: Money, phrase: Phrase): Draft[] {
  const amount = priced.amount ? readPriced(priced, priced.amount, phrase) : readUnpriced(phrase);
  const named = distinct(phrase.money.filter((one) => !one.amount));
  // "$100 from CAD to EUR" says which dollars, and "EUR 400 JPY" gives a pair with the amount in the middle.
  const from =
    named.find((one) => /\bfrom $/.test(one.before) && named.length > 1) ??
    (phrase.shape === "C M" ? named[0] : undefined);
  const source = from ? { ...from, amount: priced.amount } : priced;
  const isContradicted = from && named.every((one) => !priced.codes.includes(identity(one)));
  const targets = phrase.shape === "C M" ? [priced] : findTargets(phrase, source);

  const base = (other: string | null | undefined) => toCurrency(source, { phrase, role: "base", other });
  if (
    from &&
    identity(from) !== identity(priced) &&
    named.some((one) => identity(one) === identity(priced)) &&
    targets.length === 1
  ) {
    // "From USD to EUR, I need 100 euros".
    return [
      {
        ...amount,
        base: toCurrency(priced, { phrase, role: "base" }),
        quote: toCurrency(from, { phrase, role: "quote" }),
      },
    ];
  }
  if (targets.length > 0) {
    return targets.map((target) => ({
      ...amount,
      base: isContradicted && phrase.shape !== "C M" ? null : base(target.usual),
      quote: toCurrency(target, { phrase, role: "quote", other: source.usual }),
    }));
  }

  const byPlace = findPlaceTargets(phrase, source.usual);
  if (byPlace.length > 0)
    return byPlace.map((quote) => ({ ...amount, base: base(quote?.kind === "code" ? quote.code : null), quote }));
  const same = named.find(
    (one) => one.start !== source.start && targetCue(one) > 0 && identity(one) === identity(source),
  );
  if (same && (isTerse(phrase) || source.codes.length > same.codes.length)) {
    return [{ ...amount, base: base(same.usual), quote: toCurrency(same, { phrase, role: "quote" }) }];
  }
  const [, word] =
    /^.{0,2}? (?:to|into|in) (\p{L}+)(?: please)?[ ?.!]*$/u.exec(` ${phrase.text.slice(source.end).trim()}`) ?? [];
  const quote = word ? readStrangeWord(word, phrase) : null;
  const lacksOnlyTarget =
    /\b(?:convert|exchange|change|swap) (?:my |some )?[MC](?! (?:to|into|in|for) (?!me))|^(?:how much is|whats|what is) M(?: worth)?(?: \?)?$/.test(
      phrase.shape,
    );
  return quote || lacksOnlyTarget || named.length > 1 ? [{ ...amount, base: base(null), quote }] : [];
}

function draftUnpriced(phrase: Phrase): Draft[] {
  const named = distinct(phrase.money.filter((one) => !isRefused(one)));
  const cue = (one: Money) => {
    const cues = phrase.money.filter((other) => identity(other) === identity(one)).map(targetCue);
    return Math.min(...cues) < 0 ? -1 : Math.max(...cues);
  };
  const [source] = named.toSorted((a, b) => cue(a) - cue(b));
  if (!source) return [];
  if (named.length > 1 || cue(source) <= 0) return draftFrom(source, phrase);

  // Only the target is a currency that is known: "5 XQZ to USD", "convert 100 to euros".
  const quote = toCurrency(source, { phrase, role: "quote" });
  const number = phrase.numbers.findLast(({ after }) => /^ (?:\p{L}+ )?(?:to|into|in) C\b/u.test(after));
  const [, word] = /(\p{L}+) (?:to|into|in) $/iu.exec(phrase.text.slice(number?.end ?? 0, source.start)) ?? [];
  const base = word && (number || /^(?:convert )?\w+ to C$/.test(phrase.shape)) ? readStrangeWord(word, phrase) : null;
  const lacksOnlyBase = !word && number && /^(?:convert|how much is|whats|what is)? ?$/.test(number.before);
  if (
    !base &&
    !lacksOnlyBase &&
    !/\b(?:convert|exchange) (?:N |some money |money |that |it )?(?:to|into) C\b/.test(phrase.shape)
  )
    return [];
  return [{ ...(number ? readValue(number, phrase.text) : { amount: base ? 1 : null }), base, quote }];
}

function draftWithoutCurrency(phrase: Phrase): Draft[] {
  const isAboutMoney = /^(?:\w+ ){0,5}(?:convert|exchange) (?:some )?(?:money|currency|currencies)(?: \W)?$/.test(
    phrase.shape,
  );
  return isAboutMoney ? [{ amount: null, base: null, quote: null }] : [];
}

/** A word that stands where a currency should, but was not read as one. */
function readStrangeWord(word: string, { shape }: Phrase): Currency | null {
  const isConverting = CONVERT_VERB.test(shape);
  const isBare = /^(?:(?:how much is|whats|what is) )?(?:N \w+ (?:to|in|into) C|M (?:to|in|into) \w+)(?: \?)?$/.test(
    shape,
  );
  if (
    /^(?:that|it|this|them|money|convert|back|cents|pence|words|cash|coins|change)$/i.test(word) ||
    !(isConverting || isBare)
  )
    return null;
  const { usual } = resolveCurrency(word);
  if (usual && (isConverting || /^N/.test(shape))) return asCode(usual);
  const looksLikeCode = /^[A-Z]{3}$/.test(word);
  return looksLikeCode || /^(?:please )?convert\b/.test(shape) ? { kind: "unknown", written: word } : null;
}
