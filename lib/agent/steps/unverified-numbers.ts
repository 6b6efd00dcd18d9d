import { Decimal } from "decimal.js";
import { createPacer } from "@/lib/pool/slices";
import type { Amount } from "@/lib/text/money/amount";
import { findAmounts } from "@/lib/text/money/scan-money";
import type { UnverifiedNumber } from "../log/events";
import type { Turn } from "../log/turn";

/** A long text is read in pieces of about this length, and others are let in between them. */
const pieceCharacters = 10_000;

/** Of one result. A model is shown far less, and among still more numbers any figure would find a match by chance. */
const searchedCharacters = 100_000;

/** The numbers in a model's prose that nothing in these turns accounts for, even allowing for rounding. */
export async function findUnverifiedNumbers(prose: string, turns: Turn[]): Promise<UnverifiedNumber[]> {
  const pace = createPacer();
  const claims: (UnverifiedNumber & { amount: Amount })[] = [];
  for (const { text, offset } of piecesOf(prose)) {
    for (const amount of findAmounts(text).filter((one) => isClaim(one, text))) {
      const [start, end] = [offset + amount.number.start, offset + amount.number.end];
      claims.push({ text: prose.slice(start, end), start, end, amount });
    }
    await pace();
  }

  const open = indexClaims(claims.map(({ amount }) => amount));
  // Newest first, because an answer's numbers nearly always come from its own turn.
  for (const turn of turns.toReversed()) {
    if (open.isEmpty()) break;
    for (const source of numbersOf(turn)) {
      if (source) open.settleWith(source);
      if (open.isEmpty()) break;
      await pace();
    }
  }
  return claims.flatMap(({ amount, ...claim }) => (open.has(amount) ? [claim] : []));
}

/** Loads the lexicon of currencies, which would otherwise hold everyone up during the first reply. */
export function warmUpNumbers(): void {
  findAmounts("Two cups at $3 are 6 euros.");
}

/**
 * The claims by their value. A source is rounded in each way that any claim is written and then looked up, so no
 * source is compared with every claim.
 */
function indexClaims(amounts: Amount[]) {
  const keyOf = (amount: Amount) => `${readings(amount)} ${amount.currency?.codes}`;
  const open = new Map(amounts.map((amount) => [keyOf(amount), amount]));
  const written = [...open].flatMap(([key, amount]) => readings(amount).map((reading) => ({ key, reading })));
  const byValue = Map.groupBy(written, ({ reading }) => reading.toString());
  const places = [...new Set(written.map(({ reading }) => reading.decimalPlaces()))];
  const digits = [...new Set(written.map(({ reading }) => significantDigits(reading)))];

  const roundings = (value: Decimal) => [
    value,
    ...places.filter((count) => count < value.decimalPlaces()).map((count) => value.toDecimalPlaces(count)),
    ...digits.filter((count) => count < value.precision()).map((count) => value.toSignificantDigits(count)),
  ];

  return {
    isEmpty: () => open.size === 0,
    has: (amount: Amount) => open.has(keyOf(amount)),
    settleWith(source: Source): void {
      for (const { key } of source.values.flatMap(roundings).flatMap((value) => byValue.get(value.toString()) ?? [])) {
        const said = open.get(key);
        if (said && accountsFor(source, said)) open.delete(key);
      }
    },
  };
}

/** Cut after a line where there is one, and else after a sentence or a word. */
function* piecesOf(text: string): Generator<{ text: string; offset: number }> {
  for (let offset = 0; offset < text.length; ) {
    const ahead = text.slice(offset, offset + pieceCharacters);
    const cuts = ["\n", ". ", " "].map((gap) => ahead.lastIndexOf(gap) + 1);
    const cut = ahead.length === pieceCharacters && cuts.find((at) => at > pieceCharacters / 2);
    const piece = cut ? ahead.slice(0, cut) : ahead;
    yield { text: piece, offset };
    offset += piece.length;
  }
}

/** Leaves out the numbers of a list, counting words ("two options"), and the 1 in "1 USD = 35 THB". */
function isClaim({ form, currency, value, number }: Amount, prose: string): boolean {
  if (value.eq(1) || (form === "words" && !currency && value.lte(12))) return false;
  const startsLine = /(^|\n)[ \t]*$/.test(prose.slice(Math.max(0, number.start - 12), number.start));
  return !(startsLine && /^\d{1,2}[.)] /.test(prose.slice(number.start, number.start + 4)));
}

/** A model's own arguments are no source: it may have made them up. What the person typed into a card is one. */
function* numbersOf({ message, calls }: Turn): Generator<Source | undefined> {
  yield* numbersIn(message.text);
  for (const { decision, result } of calls) {
    yield* numbersIn([decision?.input, decision?.reason]);
    const budget = { characters: searchedCharacters };
    yield* numbersIn([result?.output, result?.error], budget);
    if (budget.characters <= 0) yield* numbersIn(result?.told);
  }
}

type Source = { values: Decimal[]; currencies?: string[] };

/** Gives `undefined` after each piece of text, so that the caller can pause even where there are no numbers. */
function* numbersIn(value: unknown, budget = { characters: Infinity }): Generator<Source | undefined> {
  if (typeof value === "number") {
    budget.characters -= String(value).length + 1;
    yield { values: [new Decimal(value).abs()] };
  } else if (typeof value === "string") {
    for (const { text } of piecesOf(value)) {
      if (budget.characters <= 0) return;
      budget.characters -= text.length + 1;
      yield* findAmounts(text).map((one) => ({ values: readings(one), currencies: one.currency?.codes }));
      yield undefined;
    }
  } else if (typeof value === "object" && value !== null) {
    for (const child of Object.values(value)) if (budget.characters > 0) yield* numbersIn(child, budget);
  }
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
  const rounded = [source.toDecimalPlaces(said.decimalPlaces()), source.toSignificantDigits(significantDigits(said))];
  return rounded.some((value) => value.eq(said));
}

function significantDigits(said: Decimal): number {
  return Math.max(said.precision(), 2);
}
