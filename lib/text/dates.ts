import { normalise } from "./normalise";
import { byStart, type Span } from "./spans";

export type DateOrder = "day first" | "month first";

/** A date in a text. One without a year is "--MM-DD". */
export type WrittenDate = Span & {
  /** Its ISO form. "01/02/2024" has two: with the day first, and then with the month first. */
  readings: string[];
  /** The order that it proves the writer to use, as "25/12/2024" does. */
  proves?: DateOrder;
};

const locales = "en de fr es it pt nl sv da nb fi pl cs sk ro hu tr ru uk el id ms th hi ar".split(" ");

const day = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th|er|º)?`;
const month = String.raw`(?<month>\p{L}[\p{L}\p{M}.]{1,14})`;
const year = String.raw`(?<year>\d{4})`;
const shortYear = String.raw`(?<year>\d{4}|(?<=[-/.\p{L}] ?)\d\d(?![:.,]\d))`;
const gap = String.raw`[ \u00a0\n,./-]{0,4}(?:(?:day of|of|de|del|พ\.ศ\.) ?)?`;
const eastAsian = String.raw` ?[-/.年년] ?(?<month>\d{1,2}) ?[-/.月월] ?(?<day>\d{1,2})[日일]?`;

const writings = [
  `${year}${eastAsian}`, // 2024-03-01, 2024年3月1日
  String.raw`(?<era>令和|平成|民國|民国) ?(?<year>\d{1,3}|元)${eastAsian}`, // 令和6年3月1日
  String.raw`${year}(?<month>\d\d)(?<day>\d\d)`, // 20240301
  String.raw`(?<day>\d{1,2})(?<joint>[-/.]) ?(?<month>\d{1,2})\k<joint> ?(?<year>\d{4}|\d\d)`, // 01/03/2024
  `${day}${gap}${month}(?:${gap}${shortYear})?`, // 1 March 2024
  String.raw`(?<!\p{L})${month}${gap}${day}(?:[\s,./-]{1,4}${year})?`, // March 1, 2024
  `${year}${gap}${month}${gap}${day}`, // 2024. március 1.
].map((writing) => new RegExp(String.raw`(?<!\d)${writing}(?!\d)`, "giu"));

/** The year before each era's first. */
const eras: Record<string, number> = { 令和: 2018, 平成: 1988, 民國: 1911, 民国: 1911 };
const buddhistEra = 543;

/** Every date in the text, in order. Where two writings overlap, the one with a year is kept. */
export function findDates(original: string): WrittenDate[] {
  const { text, toOriginal } = normalise(original);
  const isThai = /\p{sc=Thai}/u.test(text);
  const found = writings.flatMap((writing) => matchesOf(text, writing, isThai));
  const taken = new Uint8Array(text.length);
  const dates: WrittenDate[] = [];
  for (const date of found.sort((a, b) => Number(hasYear(b)) - Number(hasYear(a)))) {
    if (taken.subarray(date.start, date.end).includes(1)) continue;
    taken.fill(1, date.start, date.end);
    dates.push({ ...date, ...toOriginal(date) });
  }
  return dates.sort(byStart);
}

export function hasYear({ readings }: WrittenDate): boolean {
  return !readings[0]?.startsWith("-");
}

/** The order that a text's other dates prove, or else the one that its language uses. English uses both. */
export function dateOrderOf(dates: WrittenDate[], language: string | undefined): DateOrder | undefined {
  const proven = new Set(dates.flatMap(({ proves }) => proves ?? []));
  if (proven.size > 0) return proven.size === 1 ? [...proven][0] : undefined;
  return language && !["en", "ja", "zh", "ko", "hu"].includes(language) ? "day first" : undefined;
}

/** The one reading of a date under an order, or nothing if it stays open. */
export function readingOf({ readings }: WrittenDate, order: DateOrder | undefined): string | undefined {
  if (readings.length === 1) return readings[0];
  return order && readings[order === "day first" ? 0 : 1];
}

function matchesOf(text: string, writing: RegExp, isThai: boolean): WrittenDate[] {
  const dates: WrittenDate[] = [];
  writing.lastIndex = 0;
  for (let match = writing.exec(text); match; match = writing.exec(text)) {
    const { era, year, month = "", day = "", joint } = match.groups ?? {};
    const fullYear = year === undefined ? undefined : yearOf(year, era, isThai);
    const dayFirst = isoDate(fullYear, monthNumber(month), Number(day));
    // With dots the day is first wherever it is written, unless that is no date.
    const monthFirst =
      joint && (joint !== "." || !dayFirst) ? isoDate(fullYear, Number(day), Number(month)) : undefined;
    const readings = [...new Set([dayFirst, monthFirst])].filter((reading) => reading !== undefined);
    const isTelling = joint && joint !== "." && !(dayFirst && monthFirst);
    const proves = isTelling ? (dayFirst ? "day first" : "month first") : undefined;
    if (readings.length > 0) dates.push({ start: match.index, end: writing.lastIndex, readings, proves });
    // A word that is no month must not swallow the day of the date that follows it.
    else writing.lastIndex = match.index + 1;
  }
  return dates;
}

function yearOf(written: string, era: string | undefined, isThai: boolean): number {
  const year = written === "元" ? 1 : Number(written);
  if (era) return year + (eras[era] ?? 0);
  if (written.length === 4) return year > 2400 && year < 2700 ? year - buddhistEra : year;
  if (isThai && year > 50) return 2500 + year - buddhistEra;
  return year + (year < 70 ? 2000 : 1900);
}

function isoDate(year: number | undefined, month: number, day: number): string | undefined {
  if (year !== undefined && (year < 1000 || year > 2400)) return undefined;
  const date = new Date(Date.UTC(year ?? 2000, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return `${year ?? "-"}${date.toISOString().slice(4, 10)}`;
}

let months: Map<string, number> | undefined;

function monthNumber(written: string): number {
  if (/^\d/.test(written)) return Number(written);
  months ??= new Map([...locales.toReversed().flatMap(monthsOf), ["sept", 9], ["mrz", 3], ["jänner", 1]]);
  return months.get(monthKey(written)) ?? Number.NaN;
}

function monthsOf(locale: string): [string, number][] {
  return (["long", "short"] as const).flatMap((month) => {
    // Asked for with a day, because many languages decline the month in a date.
    const format = new Intl.DateTimeFormat(locale, { day: "numeric", month, calendar: "gregory", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, index): [string, number] => {
      const name = format.formatToParts(Date.UTC(2000, index)).find(({ type }) => type === "month");
      return [monthKey(name?.value ?? ""), index + 1];
    });
  });
}

function monthKey(name: string): string {
  return name.normalize("NFC").toLowerCase().replaceAll(".", "");
}
