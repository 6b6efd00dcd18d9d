import { Decimal } from "decimal.js";
import { compare } from "./operators";
import {
  asDate,
  asInteger,
  asList,
  asNumber,
  asText,
  Duration,
  Exact,
  finite,
  later,
  lengthCost,
  mismatch,
  type Spend,
  Undecided,
  type Value,
} from "./values";

/** `f(a, b)` and `a.f(b)` are the same call. No argument is null; one that was left out is undefined. */
type RuleFunction = {
  /** The fewest and the most arguments. */
  takes: [number, number];
  isPredicate?: true;
  run(args: [Value, ...Value[]], spend: Spend): Value;
};

const millisecondsIn = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };

const unary = (run: (a: Value) => Value): RuleFunction => ({ takes: [1, 1], run: ([a]) => run(a) });

const binary = (run: (a: Value, b: Value) => Value): RuleFunction => ({
  takes: [2, 2],
  run: ([a, b = null]) => run(a, b),
});

const textTest = (test: (text: string, part: string) => boolean): RuleFunction => ({
  ...binary((text, part) => test(asText(text), asText(part))),
  isPredicate: true,
});

const rounding = (mode: Decimal.Rounding): RuleFunction => ({
  takes: [1, 2],
  run([number, places = new Exact(0)]) {
    const count = asInteger(places);
    if (count < 0 || count > 20) return mismatch("0 to 20 decimal places", places);
    return asNumber(number).toDecimalPlaces(count, mode);
  },
});

/** Takes one list, or several values. */
const extreme = (sign: 1 | -1): RuleFunction => ({
  takes: [1, Infinity],
  run(args, spend) {
    const values = args.length === 1 ? asList(args[0]) : args;
    for (const value of values) spend(lengthCost(value));
    if (values.length === 0) throw new Undecided("an empty list has no least or greatest value");
    return values.reduce((best, value) => (sign * compare(value, best) > 0 ? value : best));
  },
});

const datePart = (part: (date: Date) => number) => unary((date) => new Exact(part(asDate(date))));

/** As in CEL, this is the length of a duration in whole units, or that part of a time of day. */
const timePart = (unit: number, part: (date: Date) => number) =>
  unary((value) => new Exact(value instanceof Duration ? Math.trunc(value.milliseconds / unit) : part(asDate(value))));

export const functions = new Map<string, RuleFunction>(
  Object.entries({
    sum: unary((list) => finite(asList(list).reduce<Decimal>((sum, one) => sum.plus(asNumber(one)), new Exact(0)))),
    min: extreme(-1),
    max: extreme(1),
    abs: unary((number) => asNumber(number).abs()),
    round: rounding(Decimal.ROUND_HALF_UP),
    floor: rounding(Decimal.ROUND_FLOOR),
    ceil: rounding(Decimal.ROUND_CEIL),

    int: unary((value) => toNumber(value).trunc()),
    double: unary(toNumber),
    decimal: unary(toNumber),
    string: unary(toText),
    dyn: unary((value) => value),

    size: unary(sizeOf),
    contains: textTest((text, part) => text.includes(part)),
    startsWith: textTest((text, part) => text.startsWith(part)),
    endsWith: textTest((text, part) => text.endsWith(part)),
    lowerAscii: unary((text) => asText(text).replace(/[A-Z]+/g, (letters) => letters.toLowerCase())),
    upperAscii: unary((text) => asText(text).replace(/[a-z]+/g, (letters) => letters.toUpperCase())),
    trim: unary((text) => asText(text).trim()),
    substring: {
      takes: [2, 3],
      run: ([text, ...bounds]) => [...asText(text)].slice(...bounds.map(asInteger)).join(""),
    },
    split: binary((text, separator) => asText(text).split(asText(separator))),
    distinct: { takes: [1, 1], run: ([list], spend) => distinct(asList(list), spend) },

    date: unary(asDate),
    timestamp: unary(asDate),
    duration: unary(toDuration),
    addDays: binary((date, days) => later(asDate(date), asInteger(days) * millisecondsIn.d)),
    daysBetween: binary((from, to) => Exact.div(asDate(to).getTime() - asDate(from).getTime(), millisecondsIn.d)),
    getFullYear: datePart((date) => date.getUTCFullYear()),
    getMonth: datePart((date) => date.getUTCMonth()),
    getDate: datePart((date) => date.getUTCDate()),
    getDayOfWeek: datePart((date) => date.getUTCDay()),
    getHours: timePart(millisecondsIn.h, (date) => date.getUTCHours()),
    getMinutes: timePart(millisecondsIn.m, (date) => date.getUTCMinutes()),
    getSeconds: timePart(millisecondsIn.s, (date) => date.getUTCSeconds()),
  } satisfies Record<string, RuleFunction>),
);

function toNumber(value: Value): Decimal {
  return typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value) ? finite(new Exact(value)) : asNumber(value);
}

function toText(value: Value): string {
  if (value instanceof Decimal) return value.toFixed();
  if (value instanceof Date) return value.toISOString().replace(".000Z", "Z");
  return typeof value === "boolean" ? String(value) : asText(value);
}

function sizeOf(value: Value): Decimal {
  if (value instanceof Map) return new Exact(value.size);
  return new Exact(typeof value === "string" ? [...value].length : asList(value).length);
}

function distinct(list: Value[], spend: Spend): Value[] {
  const byKey = new Map<string, Value>();
  for (const value of list) {
    spend(lengthCost(value));
    byKey.set(`${typeof value} ${toText(value)}`, value);
  }
  return [...byKey.values()];
}

/** Reads "30d" or "1h30m". */
function toDuration(value: Value): Duration {
  const text = asText(value);
  const part = /(\d+(?:\.\d+)?)([dhms])/gy;
  const unsigned = text.replace(/^-/, "");
  if (!unsigned || unsigned.replace(part, "")) return mismatch('a duration such as "30d" or "1h30m"', value);

  let length = 0;
  for (const [, count, unit] of unsigned.matchAll(part)) {
    length += Math.round(Number(count) * millisecondsIn[unit as keyof typeof millisecondsIn]);
  }
  if (!Number.isSafeInteger(length)) throw new Undecided("a duration is too long");
  return new Duration(text === unsigned ? length : -length);
}
