import { confirmCurrencies } from "../currencies/confirm-currencies";
import { matchCurrencies } from "../currencies/match-currencies";
import { normalise } from "../normalise";
import type { Amount, CurrencyMention, Numeral } from "./amount";
import { assignMarks } from "./assign-marks";
import { findDigits } from "./find-digits";
import { findNumberWords } from "./find-number-words";
import { joinSubunits } from "./join-subunits";
import { scaleNumeral } from "./scale-numeral";
import { toAmount } from "./to-amount";

/**
 * Numbers and currencies are read together, since each says what the other is: "5m" and "kr" alone are not money.
 * With `expectMoney`, a name that is also an ordinary word ("the pound", "500 rand saved") needs less proof.
 */
export function scanMoney(
  original: string,
  { expectMoney = false } = {},
): { amounts: Amount[]; currencies: CurrencyMention[] } {
  const { text, keepsOffsets, toOriginal } = normalise(original);
  const numerals = findNumerals(text);
  const currencies = joinTwins(
    text,
    confirmCurrencies({ text, candidates: matchCurrencies(text), numerals, expectMoney }),
  );
  const decimalMark = soleDecimalMark(numerals);
  const marked = assignMarks(text, numerals, currencies);
  const amounts = joinSubunits(
    text,
    marked.map((one) => toAmount(text, one, decimalMark)).filter((amount) => amount !== undefined),
  );
  if (keepsOffsets) return { amounts, currencies };

  const place = (mention: CurrencyMention) => ({ ...mention, ...toOriginal(mention) });
  return {
    amounts: amounts.map((amount) => ({
      ...amount,
      ...toOriginal(amount),
      number: toOriginal(amount.number),
      currency: amount.currency && place(amount.currency),
    })),
    currencies: currencies.map(place),
  };
}

function findNumerals(text: string): Numeral[] {
  const inDigits = findDigits(text).map((numeral) => scaleNumeral(text, numeral));
  const numerals: Numeral[] = [];
  for (const numeral of [...inDigits, ...findNumberWords(text)].sort((a, b) => a.start - b.start)) {
    const last = numerals.at(-1);
    if (last && repeats(text, last, numeral)) last.end = numeral.end + 1;
    // The "thousand" of "5 thousand" has been read already.
    else if (numeral.start >= (last?.end ?? 0)) numerals.push(numeral);
  }
  return numerals;
}

/** "fifteen (15)" is one number. */
function repeats(text: string, first: Numeral, second: Numeral): boolean {
  const isBracketed = second.start === first.end + 2 && text.startsWith(" (", first.end) && text[second.end] === ")";
  return isBracketed && first.form !== second.form && first.reading === second.reading;
}

/** "NZD $" and "$ SGD" name one currency once. */
function joinTwins(text: string, mentions: CurrencyMention[]): CurrencyMention[] {
  const joined: CurrencyMention[] = [];
  for (const mention of mentions) {
    const last = joined.at(-1);
    const [code, symbol] = last?.form === "code" ? [last, mention] : [mention, last];
    const isTwin = code.form === "code" && symbol?.form === "symbol" && symbol.codes.includes(code.usual ?? "");
    if (last && isTwin && mention.start - last.end < 2 && /^[ \u00a0]?$/.test(text.slice(last.end, mention.start))) {
      joined[joined.length - 1] = { ...code, start: last.start, end: mention.end };
    } else joined.push(mention);
  }
  return joined;
}

function soleDecimalMark(numerals: Numeral[]): string | undefined {
  // Only numbers with cents count: "version 2.1" says nothing about how prices are written.
  const marks = new Set(
    numerals
      .filter(({ reading, decimalMark }) => decimalMark && reading.at(-3) === ".")
      .map(({ decimalMark }) => decimalMark),
  );
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Every number in the text, in order, in digits or words, with or without a currency. */
export function findAmounts(text: string): Amount[] {
  return scanMoney(text).amounts;
}

/** Every code, symbol and name that the text uses as a currency, in order. */
export function findCurrencies(text: string): CurrencyMention[] {
  return scanMoney(text).currencies;
}
