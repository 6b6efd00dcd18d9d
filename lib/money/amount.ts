import type { Decimal } from "decimal.js";

/** UTF-16 offsets into the text that was searched; `end` is exclusive. */
export type Span = { start: number; end: number };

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
  /** The digits or number words alone. */
  number: Span;
  /** `subunit` is "50 cents"; `scaled` is "5k" or "2 million". */
  form: "digits" | "words" | "subunit" | "scaled";
  currency: CurrencyMention | null;
};
