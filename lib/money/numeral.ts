import type { Amount, Span } from "./amount";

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
