import type { CurrencyMention } from "@/lib/money/amount";
import { derived, type Located, quoted } from "./located";
import type { Source } from "./read-source";
import { quote } from "./spans";

/** What a mention means in this text: a "$" is CAD if the text spells out CAD and no other dollar. */
export function meaningsOf(mention: CurrencyMention, spelledOut: Set<string>): string[] {
  const named = mention.codes.filter((code) => spelledOut.has(code));
  if (named.length > 0) return named;
  return mention.usual ? [mention.usual] : mention.codes;
}

export function spelledOutIn(source: Source): Set<string> {
  return new Set(source.currencies().flatMap(({ codes }) => (codes.length === 1 ? codes : [])));
}

export function locateCurrency(source: Source, code: string, mentions = source.currencies()): Located[] {
  const spelledOut = spelledOutIn(source);
  return mentions.flatMap((mention) => {
    const meanings = meaningsOf(mention, spelledOut);
    if (!meanings.includes(code)) return [];
    if (source.text.slice(mention.start, mention.end).toUpperCase() === code) return [quoted(mention)];
    const others = meanings.filter((meaning) => meaning !== code);
    const doubt = others.length > 0 ? ` It may also be ${others.join(", ")}.` : "";
    return [derived(mention, `${code} from ${quote(source.text, mention)}.${doubt}`)];
  });
}
