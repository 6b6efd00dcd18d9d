/** Stands for what the request before this one gave: "convert that", "use the result". */
export const RESULT = "result";

type Operand = number | typeof RESULT;

export type Currency =
  | { kind: "code"; code: string }
  /** To be looked up with `resolve_currency`. */
  | { kind: "name"; written: string }
  | { kind: "choice"; written: string; codes: string[] }
  | { kind: "unknown"; written: string };

export function asCode(code: string): Currency {
  return { kind: "code", code };
}

/** Something that has to be asked before converting. A plain "yes" settles only a `rate` doubt. */
type Doubt = { about: "amount" | "date" | "rate"; question: string };

/** In every request, `null` is a part that has to be asked for. */
export type Conversion = {
  kind: "conversion";
  amount: Operand | null;
  base: Currency | typeof RESULT | null;
  quote: Currency | null;
  date?: string;
  doubt?: Doubt;
};

/** `expression` may hold the word `result`. */
export type Arithmetic = { kind: "arithmetic"; expression: string };

export type Circle = { kind: "circle"; radius: Operand | null };

export type Weather = {
  kind: "weather";
  city: string | null;
  unit?: "celsius" | "fahrenheit";
  /** A time other than now, in the person's words. */
  when?: string;
};

/** A reply that needs no tool. A question that was asked before it stays open, unless it is dropped. */
export type Remark = { kind: "remark"; text: string; dropsQuestion?: boolean };

export type Request =
  | Conversion
  | Arithmetic
  | Circle
  | Weather
  | { kind: "order" }
  | { kind: "currency-list" }
  | { kind: "currency-code"; written: string }
  | Remark;

/** What a message is read against. */
export type Context = {
  now: Date;
  /** The latest request, with the values that ran. */
  last?: Request;
  hasResult: boolean;
  /** Requests that wait for an answer to a question. */
  waiting: Request[];
};
