import { Exact } from "../exact";

export const rateSources = ["frankfurter", "snapshot", "sample", "identity"] as const;

/** Codes are upper case. Without a date, the newest rate is meant. */
export type RateQuery = { base: string; quote: string; date?: string };

export type Rate = {
  rate: number;
  /** The day that the rate is from; null where it belongs to no day. */
  as_of: string | null;
  source: (typeof rateSources)[number];
  /** Why this is not quite the rate that was asked for. */
  note?: string;
};

/** A fixed set of rates. */
export type RateTable = {
  source: "snapshot" | "sample";
  label: string;
  date: string | null;
  codes: string[];
  rate(base: string, quote: string): number | undefined;
};

/** An inverse or a cross rate. Digits past the eighth would come from the division, not from the data. */
export function divideRates(dividend: number, divisor: number): number {
  return Exact.div(dividend, divisor).toSignificantDigits(8).toNumber();
}
