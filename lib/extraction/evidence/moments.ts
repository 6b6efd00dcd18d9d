import { derived, indexPlaces, type Located, type Places, quoted } from "./located";
import { once, type Source } from "./source";
import { textOf } from "./words";

const isoMoment = /^(?:(\d{4})(-\d\d-\d\d)[T ]?)?(?:(\d\d:\d\d)(:\d\d)?(?:\.0+)?(?:Z|[+-]\d\d:?\d\d)?)?$/;
const time = /(?<![\d:.])(\d{1,2})(?:[:.h](\d\d)(?::(\d\d))?)?(?: ?([ap])\.?m\b)?(?!\d)|\b(noon|midnight)\b/gi;

/** Finds a date, a time or both, given in ISO form, however the text writes them. */
export function createMomentFinder(source: Source): (value: string) => Located[] {
  const dates = once(() => indexDates(source));
  const times = once(() => indexTimes(source.text));

  return (value) => {
    const [, year, monthAndDay, clock, seconds = ":00"] = isoMoment.exec(value) ?? [];
    const atTime = clock ? (times().get(clock + seconds) ?? []) : [];
    if (!year) return atTime;
    if (clock && clock + seconds !== "00:00:00" && atTime.length === 0) return [];

    const onDay = dates().get(year + monthAndDay);
    if (onDay && !clock) return onDay;
    if (onDay) return onDay.map((date) => derived(date, "A date joined to its time. The zone is not checked."));
    if (!source.text.includes(year)) return [];
    const yearless = dates().get(`-${monthAndDay}`) ?? [];
    return yearless.map((date) => derived(date, "The year is taken from elsewhere in the text."));
  };
}

/** A date that can be read two ways is under both. */
function indexDates(source: Source): Places<string> {
  return indexPlaces(
    source.dates().flatMap((date) => {
      const place = quoted(date);
      if (date.readings.length > 1)
        place.note = `Ambiguous: ${textOf(source, date)} may be ${date.readings.join(" or ")}.`;
      return date.readings.map((reading): [string, Located] => [reading, place]);
    }),
  );
}

/** Under "HH:MM:SS". */
function indexTimes(text: string): Places<string> {
  const times: [string, Located][] = [];
  for (const { 0: written, 1: hour, 2: minute, 3: second, 4: half, 5: word, index } of text.matchAll(time)) {
    if (!half && !word && !/[:h]/.test(written)) continue;
    const afternoon = /^[pn]/i.test(half ?? word ?? "") ? 12 : 0;
    const hours = half || word ? (Number(hour ?? 0) % 12) + afternoon : Number(hour);
    const key = `${String(hours).padStart(2, "0")}:${minute ?? "00"}:${second ?? "00"}`;
    times.push([key, quoted({ start: index, end: index + written.length })]);
  }
  return indexPlaces(times);
}
