import type { CurrencyMention } from "./amount";
import { scanMoney } from "./scan-money";

/** Every code, symbol and name that the text uses as a currency, in order. */
export function findCurrencies(text: string): CurrencyMention[] {
  return scanMoney(text).currencies;
}
