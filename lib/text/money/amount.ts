import type { Decimal } from "decimal.js";
import type { Span } from "../spans";

export type CurrencyMention = Span & {
  form: "code" | "symbol" | "name";
  /** Every ISO code that it can mean, the likeliest first. */
  codes: string[];
  /** What it means unless told otherwise ($ is USD), or null where one has to ask (peso, kr). */
  usual: string | null;
};

/** A number in a text. The span covers its sign and currency too. */
export type Amount = Span & {
  /** The likeliest reading, signed, in whole units: "50 cents" is 0.5 and "5k" is 5000. */
  value: Decimal;
  /** Other honest readings: "1.249" may be 1.249 or 1249. */
  alternatives: Decimal[];
  /** Nothing in the text says which reading is meant: "$3.459" may be fuel or a sofa. */
  isOpen?: true;
  /** The digits or number words alone. */
  number: Span;
  /** `subunit` is "50 cents"; `scaled` is "5k" or "2 million". */
  form: "digits" | "words" | "subunit" | "scaled";
  currency: CurrencyMention | null;
};

/** A number as it is written, before a sign or a currency is joined to it. Readings are decimal strings. */
export type Numeral = Span & {
  form: Amount["form"];
  reading: string;
  alternatives: string[];
  /** It has decimals or digit groups, as prices do and counts seldom do. */
  hasSeparator: boolean;
  /** The separator that is certainly its decimal mark. */
  decimalMark?: string;
  /** Set for "1.249" and "1,249", whose one separator can be either kind. `reading` takes it for a decimal mark. */
  open?: { separator: string; grouped: string };
  /** What it is when it turns out to have no currency: "5m" is then 5, and the "a" of "a dollar" is nothing. */
  unpriced?: Numeral | null;
};
