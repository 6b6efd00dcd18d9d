import type { Weather } from "../request";
import { findTimes } from "./find-times";
import { anyOf, isYes, withoutCourtesy, wordSet } from "./words";

const UNIT =
  /[ ,]*(?:\b(?:in|using|use) )?(?:degrees )?(?:\b(celsius|centigrade|fahrenheit)\b|(?:°|(?<=\bin |degrees ))([cf])\b)/i;
const LEAD = `(?:${anyOf("what(?:'?s| is| was| will)?, how(?:'?s| is| was), get(?: me)?, check, find(?: out)?, look up, fetch")} )?(?:the )?`;
const TOPIC =
  anyOf(`${LEAD}(?:weather(?: forecast| report| conditions)?|temperature|temp|forecast)(?: is| be| going to be| doing)?(?: like)?,
  how (?:hot|cold|warm) (?:is it|it is|will it be), how many degrees is it, what(?:'?s| is) it like outside,
  (?:is it|will it|will it be|is it going to) (?:rain(?:ing|y)?|snow(?:ing)?|sunny|cloudy|windy|hot|cold|warm), do i need an umbrella`);
const FORMS = [
  new RegExp(`^${TOPIC}(?: outside)?(?: (?:over in|in|for|at) (.+))?$`, "i"),
  new RegExp(`^${LEAD}(.+?)(?:'s)? weather(?: like| forecast)?$`, "i"),
  /^weather:? (.+)$/i,
];

const NOT_IN_A_CITY = wordSet(`
  a an i me my you your we our it its is are was be what whats how why when which who that this there here to in
  on at for with from about tell convert then not no yes nice good bad great lovely terrible love hate like thanks
  thank ok okay oven room fridge space water body cooking baking chicken sales stock general hello hi help cancel
  never stop`);

export function parseWeather(text: string, now: Date): Weather[] {
  const { rest, ...details } = takeDetails(text, now);
  const match = FORMS.map((form) => form.exec(rest)).find(Boolean);
  if (!match) return [];
  const place = match[1];
  if (!place || /^(?:the|here|my (?:city|area|town))$/i.test(place))
    return [{ kind: "weather", city: null, ...details }];
  return readCities(place).map((city) => ({ kind: "weather", city, ...details }));
}

/** "And in Paris?", "in fahrenheit", or the answer to a question about the weather. */
export function followUpWeather(text: string, last: Weather, now: Date): Weather[] {
  if (last.when && isYes(text)) return [{ ...last, when: undefined }];
  const { rest, unit = last.unit, when } = takeDetails(text, now);
  const [, lead, place = ""] =
    /^((?:(?:what|how) about|what(?:'?s| is) (?:that|it))\b ?)?(?:(?:in|for) )?(.*)$/i.exec(rest) ?? [];
  if (!place) return unit !== last.unit || when || last.when ? [{ ...last, unit, when }] : [];
  const isFragment = lead || last.city === null || /^(?:and|in|for)\b/i.test(text);
  return isFragment ? readCities(place).map((city) => ({ kind: "weather", city, unit, when })) : [];
}

function takeDetails(text: string, now: Date): Pick<Weather, "unit" | "when"> & { rest: string } {
  const [, name, letter] = UNIT.exec(text) ?? [];
  const initial = (name ?? letter)?.[0]?.toLowerCase();
  const times = findTimes(text, now);
  const rest = times
    .reduceRight(
      (left, { start, end }) => left.slice(0, start).replace(/\b(?:on|in|for) $/i, "") + left.slice(end),
      text,
    )
    .replace(UNIT, "");
  const later = /\b(?:this|at the|over the) week(?:end)?\b/i;
  return {
    rest: withoutCourtesy(rest.replace(later, "").replace(/ +/g, " ")),
    unit: initial ? (initial === "f" ? "fahrenheit" : "celsius") : undefined,
    when: times.find(({ kind }) => kind !== "now")?.written ?? later.exec(text)?.[0],
  };
}

/** "Paris, France" is one place, and "Paris, Rome and Oslo" three. */
function readCities(list: string): string[] {
  const cities = list.split(/ and /i.test(list) ? /,? and (?:in )?|, /i : /$^/);
  const isCity = (city: string) => {
    const words = city.toLowerCase().split(/[ ,]+/);
    return (
      /^\p{L}[\p{L}\p{M} ,.'-]*$/u.test(city) && words.length <= 5 && !words.some((word) => NOT_IN_A_CITY.has(word))
    );
  };
  return cities.every(isCity) ? cities : [];
}
