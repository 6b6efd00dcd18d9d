import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import type { Span } from "@/lib/text/spans";
import { quote } from "@/lib/text/spans";
import { isFragment } from "./is-fragment";
import { derived, type Located, type Places, quoted } from "./located";
import type { Source } from "./read-source";

/** Every place that bears a value out, in the order of the text. */
export type Locate = (value: string | number) => Located[];

export function createLocator(source: Source): Locate {
  const known: Places<string> = new Map();
  return (value) => {
    if (typeof value === "number") return source.numbers().get(value) ?? [];
    const places = known.get(value) ?? locateString(source, value);
    known.set(value, places);
    return places;
  };
}

export function reworded(text: string, match: Span): Located {
  return derived(match, `The same words as ${quote(text, match)}, but for a plural or punctuation.`);
}

function locateString(source: Source, value: string): Located[] {
  const { text } = source;
  const matches = source.find(value);
  const exact = matches.filter((match) => match.exact);
  if (exact.length > 0) return exact.map(quoted);

  if (isIsoCurrency(value)) return source.currencies().get(value) ?? [];
  if (/^\d{4}-\d\d-\d\d|^\d\d:\d\d/.test(value)) return locateMoment(source, value);
  const numbers = /^-?(?!0\d)\d{1,15}(?:\.\d+)?$/.test(value) && source.numbers().get(Number(value));
  if (numbers) return numbers.filter((place) => !isFragment(text, place));
  if (/^\+?[\d ().-]{7,24}$/.test(value)) return source.phoneNumbers().get(value.replace(/\D/g, "")) ?? [];
  // In a code or an address, each letter and sign counts.
  const isCode = /[\d@/]/.test(value) && !/\p{L}{2} \p{L}{2}/u.test(value);
  if (isCode) return [];
  return matches.length > 0 ? matches.map((match) => reworded(text, match)) : (source.splitNames().get(value) ?? []);
}

function locateMoment(source: Source, value: string): Located[] {
  const moment = /^(?:(\d{4})(-\d\d-\d\d)[T ]?)?(?:(\d\d:\d\d)(:\d\d)?(?:\.0+)?(?:Z|[+-]\d\d:?\d\d)?)?$/.exec(value);
  if (!moment) return [];
  const [, year, monthAndDay, clock, seconds = ":00"] = moment;
  const times = source.times().get(clock + seconds) ?? [];
  if (!year) return times;
  if (clock && clock + seconds !== "00:00:00" && times.length === 0) return [];

  const dates = source.dates().get(year + monthAndDay);
  if (dates && !clock) return dates;
  if (dates) return dates.map((date) => derived(date, "A date joined to its time. The zone is not checked."));
  if (source.find(year).length === 0 && !source.text.includes(`${year}-`)) return [];
  const yearless = source.dates().get(`-${monthAndDay}`) ?? [];
  return yearless.map((date) => derived(date, "The year is taken from elsewhere in the text."));
}
