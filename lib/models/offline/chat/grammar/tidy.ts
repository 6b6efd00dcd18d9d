import { isIsoCurrency } from "@/lib/money/iso-currencies";
import { normalise } from "@/lib/money/normalise";

const NOTES: Record<string, number> = { fiver: 5, tenner: 10 };

/** One line in one spelling, with shorthand written out. */
export function tidy(message: string): string {
  return normalise(message)
    .text.trim()
    .replace(/(?<![.,;?!:\s])[ \t\r]*\n\s*/g, "; ")
    .replace(/[^\S\u00a0]+/g, " ")
    .replace(/\ba (fiver|tenner)\b/gi, (_, note: string) => `£${NOTES[note.toLowerCase()]}`)
    .replace(/ (?:odd|or so|ish) /g, " ")
    .replace(/\bdol+[ae]r(?=s?\b)/gi, "dollar")
    .replace(/(?<![a-z])(k?)([a-z]{3})([a-z]{3})\b/gi, (pair, thousands: string, base: string, quote: string) =>
      isIsoCurrency(base.toUpperCase()) &&
      isIsoCurrency(quote.toUpperCase()) &&
      /usd|eur|gbp|jpy|cad|aud|chf/i.test(pair)
        ? `${thousands} ${base}/${quote}`
        : pair,
    )
    .trim();
}
