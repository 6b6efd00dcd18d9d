import type { Amount } from "@/lib/money/amount";
import { isIsoCurrency } from "@/lib/money/iso-currencies";
import { locateCurrency } from "./locate-currency";
import { derived, type Located, quoted } from "./located";
import type { Source } from "./read-source";
import { byStart, quote, spansMatching } from "./spans";

/** Every place that bears a value out, in the order of the text. */
export type Locate = (value: string | number) => Located[];

export const free =
  /(?<![\w-])(?:free(?! of (?!charge))|no charge|gratis|gratuite?|kostenlos|complimentary)(?![\w-])/gi;
export const freeRule = '0 from "free".';

export function createLocator(source: Source): Locate {
  const known = new Map<string | number, Located[]>();
  let numbers: Map<number, Located[]> | undefined;

  function locateNumber(value: number): Located[] {
    numbers ??= indexNumbers(source);
    return numbers.get(value) ?? [];
  }

  function locateString(value: string): Located[] {
    const matches = source.find(value);
    if (matches.some(({ exact }) => exact)) return matches.filter(({ exact }) => exact).map(quoted);
    if (/^-?\d+(?:\.\d+)?$/.test(value) && !/^0\d/.test(value)) return locateNumber(Number(value));
    if (isIsoCurrency(value)) return locateCurrency(source, value);
    if (/^\d{4}-\d\d-\d\d|^\d\d:\d\d/.test(value)) return locateMoment(source, value);
    // In a code, an address or a figure, each letter and sign counts.
    if (/[\d@]/.test(value)) return locatePhoneNumber(source, value);
    return matches.map((match) => derived(match, rewordingRule(source.text, match)));
  }

  return (value) => {
    const places = known.get(value) ?? (typeof value === "number" ? locateNumber(value) : locateString(value));
    known.set(value, places);
    return places;
  };
}

export function rewordingRule(text: string, match: { start: number; end: number }): string {
  return `The same words as ${quote(text, match)}, but for plural or punctuation.`;
}

/** Evidence for an amount's own value. */
export function evidenceOfAmount(text: string, amount: Amount): Located {
  if (amount.form !== "subunit" && amount.form !== "scaled") return quoted(amount);
  return derived(amount, `${quote(text, amount)} in whole units.`);
}

function indexNumbers(source: Source): Map<number, Located[]> {
  const { text } = source;
  const readings = spansMatching(text, free).map((span): [number, Located] => [0, derived(span, freeRule)]);
  for (const amount of source.numbers()) {
    const value = amount.value.toNumber();
    for (const reading of [amount.value, ...amount.alternatives]) {
      readings.push([reading.toNumber(), evidenceOfAmount(text, amount)]);
    }
    if (value < 0 && amount.currency) readings.push([-value, derived(amount, "The amount without its sign.")]);
    if (/^ ?(?:%|percent)/.test(text.slice(amount.end, amount.end + 8))) {
      readings.push([amount.value.div(100).toNumber(), derived(amount, "A percentage as a fraction.")]);
    }
  }
  const groups = Map.groupBy(readings, ([value]) => value);
  return new Map(Array.from(groups, ([value, group]) => [value, group.map(([, place]) => place).sort(byStart)]));
}

function locateMoment(source: Source, value: string): Located[] {
  const moment = /^(?:(\d{4})(-\d\d-\d\d)[T ]?)?(?:(\d\d:\d\d)(:\d\d)?(?:\.0+)?(?:Z|[+-]\d\d:?\d\d)?)?$/.exec(value);
  if (!moment) return [];
  const [, year, monthAndDay, clock, seconds = ":00"] = moment;
  const times = source.times().get(clock + seconds) ?? [];
  if (!year) return times;
  if (clock && clock + seconds !== "00:00:00" && times.length === 0) return [];

  const dates = source.dates().get(year + monthAndDay);
  if (dates && !clock) return dates.toSorted(byStart);
  if (dates) return dates.map((date) => derived(date, "A date joined to its time. The zone is not checked."));
  if (source.find(year).length === 0 && !source.text.includes(`${year}-`)) return [];
  const yearless = source.dates().get(`-${monthAndDay}`) ?? [];
  return yearless.map((date) => derived(date, "The year is taken from elsewhere in the text."));
}

const phoneBooks = new WeakMap<Source, Map<string, Located[]>>();

function locatePhoneNumber(source: Source, value: string): Located[] {
  if (!/^\+?[\d ().-]{7,24}$/.test(value)) return [];
  const book =
    phoneBooks.get(source) ??
    Map.groupBy(
      spansMatching(source.text, /(?<![\w-])\+?\(?\d(?:[ ().-]{0,2}\d){6,14}(?![\w-])/g).map((span) =>
        derived(span, "The same digits, grouped otherwise."),
      ),
      ({ start, end }) => source.text.slice(start, end).replace(/\D/g, ""),
    );
  phoneBooks.set(source, book);
  return book.get(value.replace(/\D/g, "")) ?? [];
}
