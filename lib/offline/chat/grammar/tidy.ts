import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import { normalise } from "@/lib/text/normalise";

const NOTES: Record<string, number> = { fiver: 5, tenner: 10 };
const HESITATION = /(?<=^| )(?:u+h+m*|u+m+|erm?|hm+|(?<!\b(?:do|did|if|let|would) )you know),? /gi;

/** One line in one spelling, with shorthand written out. */
export function tidy(message: string): string {
  return normalise(message)
    .text.trim()
    .replace(/(?<![.,;?!:\s])[ \t\r]*\n\s*/g, "; ")
    .replace(/[^\S\u00a0]+/g, " ")
    .replace(/\ba (fiver|tenner)\b/gi, (_, note: string) => `£${NOTES[note.toLowerCase()]}`)
    .replace(/ (?:odd|or so|ish) /g, " ")
    .replace(HESITATION, "")
    .replace(/(?<=\d) (?=[km] )/gi, "")
    .replace(/\b(from|to|into|amount) ?[:=] ?/gi, "$1 ")
    .replace(/(?<=\d |\b(?:in|into) )like /gi, "")
    .replace(/(?<=\b(?:to|in|into) )(?:both|either) |(?<=\b(?:a|one) )single (?!room|ticket)/gi, "")
    .replace(/\bu s(?: ([ad]))?\b/gi, (_, last = "") => `US${last.toUpperCase()}`)
    .replace(/(?<![a-z])(k?)([a-z]{3})([a-z]{3})\b/gi, (pair, thousands: string, base: string, quote: string) =>
      isIsoCurrency(base.toUpperCase()) &&
      isIsoCurrency(quote.toUpperCase()) &&
      /usd|eur|gbp|jpy|cad|aud|chf/i.test(pair)
        ? `${thousands} ${base}/${quote}`
        : pair,
    )
    .trim();
}
