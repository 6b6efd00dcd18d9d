import { listIssuers } from "@/lib/text/currencies/issuers";
import { fold } from "@/lib/text/normalise";
import type { Span } from "@/lib/text/spans";

/** A country, a nationality or a city, and the currency that it uses. */
export type Place = Span & { code: string };

/** Countries that use a currency whose code does not start with their own. */
const OTHER_USERS: Record<string, string> = {
  EUR: "AD AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MC ME MT NL PT SI SK SM VA XK",
  USD: "EC PR SV TL",
  CHF: "LI",
  XOF: "BF BJ CI ML NE SN TG",
  XAF: "CM GA TD",
  XCD: "AG GD LC",
};

/** Nationalities that no currency is named for, and places that travellers name without their country. */
const OTHER_NAMES: Record<string, string> = {
  EUR: `europe,eurozone,holland,french,german,italian,spanish,portuguese,dutch,greek,irish,belgian,austrian,finnish,paris,
    berlin,munich,rome,milan,venice,madrid,barcelona,lisbon,amsterdam,dublin,vienna,athens,brussels,helsinki`,
  USD: "the states,the us,new york,los angeles,san francisco,chicago,miami,vegas,las vegas,florida,california,hawaii",
  GBP: "london,edinburgh,manchester,northern ireland",
  JPY: "tokyo,osaka,kyoto",
  THB: "bangkok,phuket,chiang mai",
  INR: "delhi,mumbai,goa,bangalore",
  CNY: "beijing,shanghai",
  CAD: "toronto,vancouver,montreal",
  AUD: "sydney,melbourne",
  MXN: "cancun,mexico city",
  CHF: "zurich,geneva",
  AED: "abu dhabi",
  ARS: "buenos aires",
  BRL: "rio,sao paulo",
  CZK: "prague",
  DKK: "copenhagen",
  EGP: "cairo",
  HUF: "budapest",
  IDR: "bali,jakarta",
  ISK: "reykjavik",
  KES: "nairobi",
  KRW: "seoul",
  MAD: "marrakech",
  MYR: "kuala lumpur",
  NOK: "oslo",
  NZD: "auckland",
  PHP: "manila",
  PLN: "warsaw,krakow",
  RUB: "moscow",
  SEK: "stockholm",
  TRY: "istanbul",
  TWD: "taipei",
  VND: "hanoi,saigon",
  ZAR: "cape town,johannesburg",
};

// These name an owner only in front of a unit: "can dollars".
const ORDINARY_WORDS = ["can", "ca", "au", "oz", "sing", "sg", "gb", "us"];
const MOST_WORDS = 4;

let codesByName: Map<string, string> | undefined;

export function getPlaceCodes(): ReadonlyMap<string, string> {
  codesByName ??= listPlaces();
  return codesByName;
}

export function findPlaces(text: string): Place[] {
  const words = [...text.matchAll(/\p{L}+/gu)];
  const places: Place[] = [];
  for (const [at, { 0: word, index: start }] of words.entries()) {
    if (start < (places.at(-1)?.end ?? 0)) continue;
    for (const last of words.slice(at, at + MOST_WORDS).reverse()) {
      const end = last.index + last[0].length;
      const isUs =
        end === start + 2 &&
        (word === "US" ||
          (word === "us" && /^$|(?:\d|\b(?:in|into|dollars?|between|from|and)) $/.test(text.slice(0, start))));
      const code = isUs ? "USD" : getPlaceCodes().get(fold(text.slice(start, end)));
      if (!code) continue;
      places.push({ start, end, code });
      break;
    }
  }
  return places;
}

function listPlaces(): Map<string, string> {
  const places = new Map(listIssuers().flatMap(({ code, owners }) => owners.map((owner) => [owner, code] as const)));
  const countries = new Intl.DisplayNames("en", { type: "region" });
  for (const [code, regions] of Object.entries(OTHER_USERS)) {
    for (const region of regions.split(" ")) places.set(fold(countries.of(region) ?? region), code);
  }
  for (const [code, names] of Object.entries(OTHER_NAMES))
    for (const name of names.split(/,\s*/)) places.set(name, code);
  for (const word of ORDINARY_WORDS) places.delete(word);
  return places;
}
