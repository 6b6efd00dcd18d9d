import { Decimal } from "decimal.js";
import { NO_BREAK_SPACE } from "../normalise";
import type { Numeral } from "./amount";
import { followedBy, followsPriceWord, precededBy } from "./around";

// A leading mark is a decimal one: ".65" unless it ends a sentence, and ",65" after a space or a currency's sign.
const RUN = /(?:(?<![\p{L}\d.,)])\.|(?<![^\s\p{Sc}]),(?=\d\d(?![\d,])))?\d+(?:[.,'٫٬،]\d+)*/gu;
const SPACED_GROUPS = /(?:[ \u00a0]\d{3}(?!\d)){1,6}(?:[.,٫]\d+)?(?![.,/:-]?\d)/y;
// Threes, or India's twos before a last three.
const GROUPED = /^[1-9]\d{0,2}(?:([.,'٬، \u00a0])\d{3}(?:\1\d{3})*|([,٬])(?:\d{2}\2)+\d{3})$/;
// A slash makes a fraction only of halves, thirds, quarters and eighths, and before a word: "3/12" is a date.
const WITH_FRACTION = /(\d{0,3}) ?([¼½¾])|(?<![\p{L}\d/-])(?:(\d{1,3}) )?(1\/[2-48]|2\/3|3\/4|[357]\/8)(?= ?\p{L})/uy;

const precedesNoCents = followedBy(/[.,]--?(?!\d)/);
const isPartOfName = precededBy(/[\p{L}\d][-/]|\d:|[#×]|\b[xX]|\b(?:qty|quantity|no|nr)\b\W{0,3}/iu);
const followsCurrency = precededBy(/(?:\p{Sc}|\b[A-Z]{3})[ \u00a0]?-?|^-?/u);
/** The rand's R is a letter in sizes too: "Tyre R16 120.00". */
const startsRand = followedBy(/(?<=\bR)\d |(?<=(?:[Tt]otal|TOTAL|\bat|@)\W{1,9}R)/);
const precedesCurrency = followedBy(/[ \u00a0]?(?:\p{Sc}|[A-Z]{3}\b|\p{Ll})/u);
const precedesLooseCents = followedBy(/[.,] \d\d(?= ?(?:$|[\p{Sc}\r\n\t]|[A-Z]{3}\b|each\b))/u);
const followsSign = precededBy(/\p{Sc} ?/u);
const precedesSign = followedBy(/ ?\p{Sc}(?! ?\d)/u);
const precedesNumber = followedBy(/[ \t]{1,20}\d/);

/** Every number written in digits in a normalised text. */
export function findDigits(text: string): Numeral[] {
  const numerals: Numeral[] = [];
  const runs = new RegExp(`${RUN.source}|[¼½¾]`, "gu");
  for (let run = runs.exec(text); run; run = runs.exec(text)) {
    const found =
      joinCents(text, run[0], run.index) ??
      joinGroups(text, run[0], run.index) ??
      readFraction(text, run.index) ??
      readRun(run[0], run.index);
    for (const numeral of found) numerals.push(numeral);
    const last = numerals.at(-1);
    if (!last) continue;
    // "12,-" is twelve and no cents.
    if (precedesNoCents(text, last.end)) {
      last.end += text[last.end + 2] === "-" ? 3 : 2;
      last.hasSeparator = true;
    }
    runs.lastIndex = Math.max(runs.lastIndex, last.end);
  }
  return numerals;
}

/** "$ 7. 25" is a price whose cents have come loose. "It is $7. 25 people came" is not, so both readings are kept. */
function joinCents(text: string, head: string, start: number): Numeral[] | undefined {
  const end = start + head.length;
  if (!precedesLooseCents(text, end) || !(followsSign(text, start) || precedesSign(text, end + 4))) return undefined;
  const joined = readNumber(head + text.slice(end, end + 4).replace(" ", ""), start);
  return joined?.decimalMark ? [{ ...joined, end: end + 4, alternatives: [head.replace(/\D/g, "")] }] : undefined;
}

/** A space is the one separator that also stands between two numbers: "2 100.00" may be two at a hundred. */
function joinGroups(text: string, head: string, start: number): Numeral[] | undefined {
  SPACED_GROUPS.lastIndex = start + head.length;
  const tail = /^[1-9]\d{0,2}$/.test(head) ? SPACED_GROUPS.exec(text)?.[0] : undefined;
  const joined = tail && readNumber(head + tail, start);
  if (!tail || !joined) return undefined;
  if (tail.startsWith(NO_BREAK_SPACE) || tail[1] === "0") return [joined];
  if (isPartOfName(text, start)) return undefined;
  if (followsCurrency(text, start) || startsRand(text, start) || followsPriceWord(text, start)) return [joined];

  const apart = readNumber(tail.slice(1), start + head.length + 1);
  if (!apart) return [joined];
  const isTableRow =
    precedesNumber(text, joined.end) || (apart.decimalMark === "." && !precedesCurrency(text, joined.end));
  if (!isTableRow) return [{ ...joined, alternatives: [apart.reading, head] }];
  return [...readRun(head, start), { ...apart, alternatives: [joined.reading] }];
}

function readFraction(text: string, start: number): Numeral[] | undefined {
  WITH_FRACTION.lastIndex = start;
  const [written, ...groups] = WITH_FRACTION.exec(text) ?? [];
  if (!written) return undefined;
  const [whole, fraction = ""] = groups[1] ? groups : groups.slice(2);
  const [above = 0, below = 1] = fraction.normalize("NFKC").split(/\D/);
  const reading = Decimal.div(above, below)
    .plus(whole || 0)
    .toString();
  return [{ start, end: start + written.length, form: "digits", reading, alternatives: [], hasSeparator: false }];
}

/** A run that is no number is a list or a date: "2,12.50,25.00", "15.08.2017". */
function readRun(run: string, start: number): Numeral[] {
  const whole = readNumber(run, start);
  if (whole) return [whole];
  const pieces = run.includes(",") ? /[^,]+/g : /\d+/g;
  return [...run.matchAll(pieces)].flatMap((piece) => readRun(piece[0], start + piece.index));
}

function readNumber(written: string, start: number): Numeral | undefined {
  const end = start + written.length;
  const numeral: Numeral = { start, end, form: "digits", reading: written, alternatives: [], hasSeparator: false };
  if (!/\D/.test(written)) return numeral;
  numeral.hasSeparator = true;

  const digits = (part: string) => part.replace(/\D/g, "");
  const point = Math.max(written.lastIndexOf("."), written.lastIndexOf(","), written.lastIndexOf("٫"));
  const [whole, mark, decimals] = [
    written.slice(0, Math.max(point, 0)),
    written.charAt(point),
    written.slice(point + 1),
  ];
  const canBeDecimal =
    point >= 0 && !/\D/.test(decimals) && !whole.includes(mark) && (!/\D/.test(whole) || GROUPED.test(whole));
  const canBeGrouped = written.length < 100 && GROUPED.test(written);

  if (!canBeDecimal) return canBeGrouped ? { ...numeral, reading: digits(written) } : undefined;
  numeral.reading = `${digits(whole) || "0"}.${decimals}`;
  if (canBeGrouped) numeral.open = { separator: mark, grouped: digits(written) };
  else numeral.decimalMark = mark;
  return numeral;
}
