import type { CurrencyMention } from "../money/amount";
import { fold, normalise } from "../normalise";
import { getLexicon } from "./currency-names";
import { isIsoCurrency } from "./iso-currencies";

/** What a name, symbol or code means when it is known to be one. `codes` is empty if it is unknown. */
export function resolveCurrency(nameOrCode: string): Pick<CurrencyMention, "codes" | "usual"> {
  const { entries } = getLexicon();
  const key = fold(normalise(nameOrCode).text.trim()).replace(/^the /, "");
  // The last try finds a currency by its owner alone: "Thailand", "Swiss".
  const entry = entries.get(key) ?? entries.get(key.replace(/\.$/, "")) ?? entries.get(`${key} money`);
  if (entry) return { codes: [...entry.codes], usual: entry.usual };
  const code = key.toUpperCase();
  return isIsoCurrency(code) ? { codes: [code], usual: code } : { codes: [], usual: null };
}
