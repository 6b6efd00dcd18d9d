import type { Amount } from "./amount";
import { scanMoney } from "./scan-money";

/** Every number in the text, in order, in digits or words, with or without a currency. */
export function findAmounts(text: string): Amount[] {
  return scanMoney(text).amounts;
}
