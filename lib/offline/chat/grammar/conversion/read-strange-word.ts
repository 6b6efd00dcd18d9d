import { asCode, type Currency } from "@/lib/offline/chat/request";
import { resolveCurrency } from "@/lib/text/currencies/resolve-currency";
import { wordSet } from "../words";
import { BARE_REQUEST, CONVERT_VERB } from "./cues";
import type { Phrase } from "./read-phrase";

const NO_CURRENCY = wordSet("that it this them money convert back cents pence words cash coins change");

/** A word that stands where a currency should, but was not read as one: "5 XQZ to USD", "500 can to GBP". */
export function readStrangeWord(word: string | undefined, { shape }: Phrase): Currency | null {
  const isConverting = CONVERT_VERB.test(shape);
  if (!word || NO_CURRENCY.has(word.toLowerCase()) || !(isConverting || BARE_REQUEST.test(shape))) return null;
  const { usual } = resolveCurrency(word);
  if (usual && (isConverting || shape.startsWith("N"))) return asCode(usual);
  return /^[A-Z]{3}$/.test(word) || /\bconvert [MN]\b/.test(shape) ? { kind: "unknown", written: word } : null;
}
