import { Decimal } from "decimal.js";
import type { Amount } from "@/lib/text/money/amount";
import { findAmounts } from "@/lib/text/money/scan-money";
import type { UnverifiedNumber } from "../log/events";
import type { Turn } from "../log/turn";

/** The numbers in a model's prose that nothing in these turns accounts for, even allowing for rounding. */
export function findUnverifiedNumbers(prose: string, turns: Turn[]): UnverifiedNumber[] {
  let open = findAmounts(prose).filter((amount) => isClaim(amount, prose));
  // Newest first, because an answer's numbers nearly always come from its own turn.
  for (const turn of turns.toReversed()) {
    if (open.length === 0) break;
    const known = [...numbersIn(sourcesOf(turn))];
    open = open.filter((amount) => !known.some((source) => accountsFor(source, amount)));
  }
  return open.map(({ number: { start, end } }) => ({ text: prose.slice(start, end), start, end }));
}

/** Leaves out the numbers of a list, counting words ("two options"), and the 1 in "1 USD = 35 THB". */
function isClaim({ form, currency, value, number }: Amount, prose: string): boolean {
  if (value.eq(1) || (form === "words" && !currency && value.lte(12))) return false;
  const startsLine = /(^|\n)[ \t]*$/.test(prose.slice(Math.max(0, number.start - 12), number.start));
  return !(startsLine && /^\d{1,2}[.)] /.test(prose.slice(number.start, number.start + 4)));
}

/** A model's own arguments are no source: it may have made them up. What the person typed into a card is one. */
function sourcesOf({ message, calls }: Turn): unknown[] {
  return [
    message.text,
    calls.map(({ decision, result }) => [decision?.input, decision?.reason, result?.output, result?.error]),
  ];
}

type Source = { values: Decimal[]; currencies?: string[] };

function* numbersIn(value: unknown): Generator<Source> {
  if (typeof value === "number") yield { values: [new Decimal(value).abs()] };
  if (typeof value === "string")
    yield* findAmounts(value).map((one) => ({ values: readings(one), currencies: one.currency?.codes }));
  if (typeof value === "object" && value !== null) for (const child of Object.values(value)) yield* numbersIn(child);
}

/** "20 USD" in the question is no source for "20 baht" in the answer. */
function accountsFor({ values, currencies }: Source, said: Amount): boolean {
  if (currencies && said.currency && !said.currency.codes.some((code) => currencies.includes(code))) return false;
  return values.some((value) => readings(said).some((reading) => roundsTo(value, reading)));
}

function readings({ value, alternatives }: Amount): Decimal[] {
  return [value, ...alternatives].map((reading) => reading.abs());
}

/** 78.54 and 79 may stand for 78.5398, and 5,500 for 5,541.77; 6,000 is too rough to count. */
function roundsTo(source: Decimal, said: Decimal): boolean {
  const digits = Math.max(said.precision(), 2);
  return source.toDecimalPlaces(said.decimalPlaces()).eq(said) || source.toSignificantDigits(digits).eq(said);
}
