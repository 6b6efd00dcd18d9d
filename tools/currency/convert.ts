import type { Decimal } from "decimal.js";
import { z } from "zod";
import { minorUnits } from "@/lib/text/currencies/iso-currencies";
import { defineTool } from "@/lib/toolkit/define-tool";
import type { ToolNote } from "@/lib/toolkit/tool";
import { Exact, toJsonNumber } from "../exact";
import { type Rate, rateSources } from "./rate";
import type { Rates } from "./rates";

const code = z
  .string()
  .regex(/^[A-Za-z]{3}$/, "must be a three-letter ISO code such as USD")
  .toUpperCase();

// The format says it all; Zod's leap-year pattern would only cost tokens in every request.
const day = z.iso.date("must be a real day, written YYYY-MM-DD").meta({ pattern: undefined });

export function convert(rates: Rates) {
  return defineTool({
    name: "convert",
    description: "Convert an amount from one currency to another, at the newest rate or that of a past day.",
    input: z.strictObject({
      amount: z.number().describe("Amount to convert"),
      base: code.describe("ISO code to convert from, such as USD"),
      quote: code.describe("ISO code to convert to, such as THB"),
      date: day.optional().describe("Past day, as YYYY-MM-DD. Leave out for the newest rate"),
    }),
    output: z.object({
      amount: z.number(),
      base: z.string(),
      quote: z.string(),
      rate: z.number().positive(),
      converted: z.number(),
      as_of: z.iso.date().nullable(),
      source: z.enum(rateSources),
      note: z.string().optional(),
    }),
    idempotent: true,
    summary: ({ amount, base, quote, date }) =>
      `Convert ${amount} ${base} to ${quote}${date ? ` at the rate of ${date}` : ""}`,
    note: describeSource,
    async run({ amount, base, quote, date }, { conversation }) {
      const { rate, ...origin } = await rates.find({ base, quote, date }, conversation.toolData);
      const exact = roundAmount(Exact.mul(amount, rate), quote);
      const converted = toJsonNumber(exact);
      const rounding =
        !exact.eq(converted) && `The result is rounded to about 16 digits. In full it is ${exact.toFixed()}.`;
      const note = [origin.note, rounding].filter(Boolean).join(" ");
      return { amount, base, quote, rate, converted, ...origin, ...(note && { note }) };
    },
  });
}

/** Counted in troy ounces, which have no minor unit: a hundredth of an ounce of gold is worth tens of dollars. */
const metals = new Set(["XAU", "XAG", "XPT", "XPD"]);
/** Indexed units of account, to which ISO 4217 gives four decimals. */
const unitsOfAccount = new Set(["CLF", "UYW"]);

/** Money is rounded to its minor unit. A metal gets four decimals, or as many as show three digits. */
function roundAmount(amount: Decimal, code: string): Decimal {
  if (metals.has(code)) return amount.abs().lt(0.01) ? amount.toSignificantDigits(3) : amount.toDecimalPlaces(4);
  return amount.toDecimalPlaces(unitsOfAccount.has(code) ? 4 : minorUnits(code));
}

function describeSource({ source, as_of, note }: Rate): ToolNote {
  const text = {
    frankfurter: `Frankfurter's rate of ${as_of}.`,
    snapshot: `Rate of ${as_of}, from the packaged snapshot.`,
    sample: "From the sample table: not a market rate.",
    identity: "The same currency, so no rate was looked up.",
  }[source];
  return note ? { text: `${text} ${note}`, tone: "warning" } : { text, tone: "info" };
}
