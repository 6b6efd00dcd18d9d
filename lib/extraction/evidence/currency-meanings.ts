import type { CurrencyMention } from "@/lib/text/money/amount";
import { quote } from "@/lib/text/spans";
import { derived, indexPlaces, type Located, type Places, quoted } from "./located";

export type Meanings = (mention: CurrencyMention) => string[];

/** What each mention means in its text: a "$" is CAD if the text spells out CAD and no other dollar, and "¥" in Chinese is CNY. */
export function readMeanings(mentions: CurrencyMention[], language?: string): Meanings {
  const spelledOut = new Set(mentions.filter(({ codes }) => codes.length === 1).map(({ codes }) => codes[0]));
  return ({ codes, usual }) => {
    const named = spelledOut.size > 0 ? codes.filter((code) => spelledOut.has(code)) : [];
    if (named.length > 0) return named;
    if (language === "zh" && codes.includes("CNY")) return ["CNY"];
    return usual ? [usual] : codes;
  };
}

/** Evidence for a code from a mention that can mean it. */
export function evidenceOfCurrency(text: string, code: string, mention: CurrencyMention, meanings: string[]): Located {
  if (text.slice(mention.start, mention.end).toUpperCase() === code) return quoted(mention);
  const others = meanings.filter((meaning) => meaning !== code);
  const doubt = others.length > 0 ? ` It may also be ${others.join(", ")}.` : "";
  return derived(mention, `${code} from ${quote(text, mention)}.${doubt}`);
}

export function indexCurrencies(text: string, mentions: CurrencyMention[]): Places<string> {
  const meaningsOf = readMeanings(mentions);
  const readingsOf = (mention: CurrencyMention) =>
    meaningsOf(mention).map((code, _, all): [string, Located] => [code, evidenceOfCurrency(text, code, mention, all)]);
  return indexPlaces(mentions.flatMap(readingsOf));
}
