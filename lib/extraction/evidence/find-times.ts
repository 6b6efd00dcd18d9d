import { indexPlaces, type Located, type Places, quoted } from "./located";

const time = /(?<![\d:.])(\d{1,2})(?:[:.h](\d\d)(?::(\d\d))?)?(?: ?([ap])\.?m\b)?(?!\d)|\b(noon|midnight)\b/gi;

/** Every time of day in the text, under "HH:MM:SS". */
export function findTimes(text: string): Places<string> {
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
