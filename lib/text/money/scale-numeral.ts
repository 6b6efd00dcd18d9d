import { Decimal } from "decimal.js";
import type { Numeral } from "./amount";

export const SCALE_WORDS = new Map(
  Object.entries({
    dozen: 12,
    doz: 12,
    hundred: 100,
    thousand: 1e3,
    grand: 1e3,
    lakh: 1e5,
    lakhs: 1e5,
    lacs: 1e5,
    million: 1e6,
    millions: 1e6,
    mil: 1e6,
    crore: 1e7,
    crores: 1e7,
    billion: 1e9,
    billions: 1e9,
    trillion: 1e12,
  }),
);

const SCALES = new Map([
  ...SCALE_WORDS,
  ...Object.entries({
    k: 1e3,
    m: 1e6,
    mn: 1e6,
    mio: 1e6,
    b: 1e9,
    bn: 1e9,
    万: 1e4,
    萬: 1e4,
    만: 1e4,
    億: 1e8,
    亿: 1e8,
  }),
]);
// Without a currency, these are metres, bytes and thousandths of an inch.
const ONLY_FOR_MONEY = new Set(["m", "b", "mil"]);
const SCALE = new RegExp(
  `(?:[ \\u00a0]?(?:${[...SCALE_WORDS.keys()].join("|")}|mn|mio|bn(?!\\$))(?! total)|[kmb])(?![\\p{L}\\d])|[万萬만億亿]`,
  "iuy",
);

/** Takes in what multiplies the digits: "5k", "2 million", "3 hundred thousand". */
export function scaleNumeral(text: string, numeral: Numeral): Numeral {
  SCALE.lastIndex = numeral.end;
  const written = SCALE.exec(text)?.[0];
  const word = written?.trim().toLowerCase() ?? "";
  const scale = SCALES.get(word);
  if (!written || !scale) return numeral;

  const { open, reading } = numeral;
  const readings = !open ? [reading] : open.separator === "," ? [open.grouped, reading] : [reading, open.grouped];
  const [likeliest = reading, ...others] = readings.map((one) => new Decimal(one).times(scale).toFixed());
  const scaled: Numeral = {
    start: numeral.start,
    end: numeral.end + written.length,
    form: "scaled",
    reading: likeliest,
    // A "4K monitor" and "2 dozen" at a price for each dozen both mean the digits as they stand.
    alternatives: word === "k" || scale === 12 ? [...others, reading] : others,
    hasSeparator: true,
    unpriced: ONLY_FOR_MONEY.has(word) ? numeral : undefined,
  };
  return word === "hundred" && numeral.form === "digits" ? scaleNumeral(text, scaled) : scaled;
}
