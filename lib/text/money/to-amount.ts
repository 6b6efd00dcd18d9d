import { Decimal } from "decimal.js";
import type { Span } from "@/lib/text/spans";
import { minorUnits } from "../currencies/iso-currencies";
import type { Amount, CurrencyMention, Numeral } from "./amount";
import { followedBy, precededBy } from "./around";
import type { Marked } from "./assign-marks";

// A hyphen that touches a word or a number joins ("A-1029", "5-10"), and one with a space after it is a dash.
const followsMinus = precededBy(/(?<![\p{L}\p{N}\p{Sc}%)-])-/u);
const followsLabelledMinus = precededBy(/:[ \t]{1,20}- /);
const followsPriceLabel = precededBy(/\b(?:total|price):[ \t]{0,20}/i);
const startsLine = precededBy(/^[ \t]{0,8}-/m);
const countsSomething = followedBy(/ ?[x×]? ?\p{L}/u);
const precedesMinus = followedBy(/-(?:$|\n|\r| {2}|\t| [A-Z]\b)/);

/** `decimalMark` is the one that the rest of the text uses, if it is consistent. */
export function toAmount(text: string, marked: Marked, decimalMark: string | undefined): Amount | undefined {
  const { before, after } = marked;
  const currency = (before && after && after.codes.length < before.codes.length ? after : (before ?? after)) ?? null;
  const numeral = currency || marked.numeral.unpriced === undefined ? marked.numeral : marked.numeral.unpriced;
  if (!numeral) return undefined;

  const body = { start: (before ?? numeral).start, end: (after ?? numeral).end };
  const signed = withMinus(text, body, numeral, currency);
  const signOf = (reading: string) => {
    // Decimal takes a small number several times faster than its digits.
    const size = new Decimal(reading.length < 8 ? Number(reading) : reading);
    return signed && !size.isZero() ? size.neg() : size;
  };
  const isPrice = numeral.open !== undefined && followsPriceLabel(text, numeral.start);
  const [likeliest = numeral.reading, ...others] = readingsOf(numeral, { currency, decimalMark, isPrice });
  return {
    start: (signed ?? body).start,
    end: (signed ?? body).end,
    value: signOf(likeliest),
    alternatives: others.map(signOf),
    ...(isOpen(numeral, currency, decimalMark) && { isOpen: true }),
    number: { start: numeral.start, end: numeral.end },
    form: numeral.form,
    currency,
  };
}

/** The span with its minus sign, if it has one. */
function withMinus(text: string, { start, end }: Span, numeral: Numeral, currency: CurrencyMention | null) {
  if (numeral.form === "words") return undefined;
  if (start < numeral.start && text[numeral.start - 1] === "-") return { start, end };
  if (text[start - 1] === "-" && followsMinus(text, start)) {
    const isBullet = !currency && !numeral.hasSeparator && startsLine(text, start) && countsSomething(text, end);
    return isBullet ? undefined : { start: start - 1, end };
  }
  if (currency && followsLabelledMinus(text, start)) return { start: start - 2, end };
  // Tills print a refund as "3.10-".
  return numeral.decimalMark && precedesMinus(text, end) ? { start, end: end + 1 } : undefined;
}

type Clues = { currency: CurrencyMention | null; decimalMark: string | undefined; isPrice: boolean };

function readingsOf(numeral: Numeral, clues: Clues): string[] {
  const { reading, alternatives, open } = numeral;
  if (!open) return [reading, ...alternatives];
  return isDecimalMark(open.separator, clues) ? [reading, open.grouped] : [open.grouped, reading];
}

function isDecimalMark(separator: string, { currency, decimalMark, isPrice }: Clues): boolean {
  const decimals = currency ? minorUnits(currency.usual ?? currency.codes[0] ?? "") : undefined;
  if (decimals === 0) return false;
  if (decimalMark) return separator === decimalMark;
  return decimals === undefined ? separator === "." && !isPrice : decimals === 3;
}

/** A comma before three digits groups them, except in euros, which are written both ways. */
function isOpen({ open }: Numeral, currency: CurrencyMention | null, decimalMark: string | undefined): boolean {
  const code = currency?.usual ?? currency?.codes[0] ?? "";
  return open !== undefined && !decimalMark && minorUnits(code) === 2 && (open.separator === "." || code === "EUR");
}
