import type { Amount } from "@/lib/text/money/amount";
import { scanMoney } from "@/lib/text/money/scan-money";
import type { Span } from "@/lib/text/spans";
import { findTimes, type Time } from "../find-times";
import { findParts, type Mention } from "./find-parts";
import { mendSpelling } from "./mend-spelling";
import type { Place } from "./places";

/** The phrase's shape on either side of one of its parts. */
export type Placed<Part> = Part & { before: string; after: string };

export type Money = Placed<Mention>;

/**
 * A message as the grammar sees it. `shape` is its lower-case words, with a capital for each part: M for an amount of
 * money, C a currency, N a bare number, P a place and T a time. "how many C will i get for M".
 */
export type Phrase = {
  text: string;
  shape: string;
  money: Money[];
  numbers: Placed<Amount>[];
  places: Placed<Place>[];
  times: Placed<Time>[];
};

export function readPhrase(written: string, now: Date): Phrase {
  const text = spellOutTo(mendSpelling(written));
  // "In 2000 yen" has no year in it.
  const priced = findParts(text).mentions.filter(({ amount, end }) => amount && amount.number.end < end);
  const times = findTimes(text, now).filter((time) => !priced.some(({ amount }) => amount?.number.end === time.end));
  const masked = times.reduce(
    (rest, { start, end }) => rest.slice(0, start) + "|".repeat(end - start) + rest.slice(end),
    text,
  );
  const { mentions, numbers, places } = findParts(masked);

  const letters = [
    ...mentions.map((part) => ({ part, letter: part.amount ? "M" : "C" })),
    ...numbers.map((part) => ({ part, letter: "N" })),
    ...places.map((part) => ({ part, letter: "P" })),
    ...times.map((part) => ({ part, letter: "T" })),
  ].sort((a, b) => a.part.start - b.part.start);

  const offsets = new Map<Span, number>();
  let shape = "";
  let from = 0;
  for (const { part, letter } of letters) {
    shape += toWords(text.slice(from, part.start));
    offsets.set(part, shape.length);
    shape += `${letter} `;
    from = part.end;
  }
  shape = (shape + toWords(text.slice(from))).trimEnd();

  const place = <Part extends Span>(part: Part): Placed<Part> => {
    const offset = offsets.get(part) ?? 0;
    return { ...part, before: shape.slice(0, offset), after: shape.slice(offset + 1) };
  };
  return {
    text,
    shape,
    money: mentions.map(place),
    numbers: numbers.map(place),
    places: places.map(place),
    times: times.map(place),
  };
}

/** Each word and sign is followed by one space. Apostrophes go, since speech and haste leave them out. */
function toWords(text: string): string {
  const words =
    text
      .toLowerCase()
      .replace(/^'s?\b|'/g, "")
      .replace(/-+>|=>|→/g, " to ")
      .match(/\p{L}+|[^\s"“”]/gu) ?? [];
  return words.map((word) => `${word} `).join("");
}

const SOUNDS_LIKE_TO = /(?<=\S ?)(?:2|4|two)(?= ?\p{L})/giu;

/** Haste and dictation write a number for "to" or "for": "75 aud 2 usd". It counts only between the last two currencies. */
function spellOutTo(text: string): string {
  const last = [...text.matchAll(SOUNDS_LIKE_TO)].at(-1);
  if (!last) return text;
  const [before, after] = [text.slice(0, last.index).trimEnd(), text.slice(last.index + last[0].length).trimStart()];
  const spelt = `${before} to ${after}`;
  const { amounts, currencies } = scanMoney(spelt, { expectMoney: true });
  const [base, quote] = currencies.slice(-2);
  // With no other number, the 2 of "EUR 2 JPY" is the amount.
  const isJoint = amounts.length > 0 && base?.end === before.length && quote?.start === spelt.length - after.length;
  return isJoint ? spelt : text;
}
