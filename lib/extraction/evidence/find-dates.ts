import { indexPlaces, type Located, type Places, quoted } from "./located";

const locales = "en de fr es it pt nl sv da nb fi pl cs ro hu tr ru uk el id ms th hi ar".split(" ");

const day = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th|er|º)?`;
const month = String.raw`(?<month>\p{L}[\p{L}\p{M}.]{1,14})`;
const year = String.raw`(?<year>\d{4})`;
const gap = String.raw`[\s,./-]{0,4}(?:(?:day of|of|de|del) )?`;

const writings = [
  String.raw`${year} ?[-/.年년] ?(?<month>\d{1,2}) ?[-/.月월] ?(?<day>\d{1,2})[日일]?`,
  String.raw`${year}(?<month>\d\d)(?<day>\d\d)`,
  String.raw`(?<day>\d{1,2})(?<joint>[-/.]) ?(?<month>\d{1,2})\k<joint> ?(?<year>\d{4}|\d\d)`,
  String.raw`${day}${gap}${month}(?:${gap}(?<year>\d{4}|(?<=[-/\p{L}] ?)\d\d(?!:)))?`,
  String.raw`(?<!\p{L})${month}${gap}${day}(?:[\s,./-]{1,4}${year})?`,
  `${year}${gap}${month}${gap}${day}`,
].map((writing) => new RegExp(String.raw`(?<!\d)${writing}(?!\d)`, "giu"));

/**
 * Every date in the text under its ISO form. One without a year is under "--MM-DD", and one that can be read
 * two ways is under both.
 */
export function findDates(text: string): Places<string> {
  const dates: [string, Located][] = [];
  for (const match of writings.flatMap((writing) => [...text.matchAll(writing)])) {
    const { year, month = "", day = "", joint } = match.groups ?? {};
    const readings = new Set([isoDate(year, monthNumber(month), Number(day))]);
    // 01.02.2024 is day first wherever it is written.
    if (joint && joint !== ".") readings.add(isoDate(year, Number(day), Number(month)));
    const possible = [...readings].filter((reading) => reading !== undefined);
    const place = quoted({ start: match.index, end: match.index + match[0].length });
    if (possible.length > 1) place.note = `Ambiguous: ${match[0]} may be ${possible.join(" or ")}.`;
    for (const reading of possible) dates.push([reading, place]);
  }
  return indexPlaces(dates);
}

function isoDate(year: string | undefined, month: number, day: number): string | undefined {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return undefined;
  const century = year?.length === 2 ? (Number(year) < 70 ? "20" : "19") : "";
  return [century + (year ?? "-"), ...[month, day].map((part) => String(part).padStart(2, "0"))].join("-");
}

let months: Map<string, number> | undefined;

function monthNumber(written: string): number {
  if (/^\d/.test(written)) return Number(written);
  months ??= new Map([...locales.toReversed().flatMap(monthsOf), ["sept", 9]]);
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
