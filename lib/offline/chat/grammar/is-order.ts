import { findAmounts } from "@/lib/text/money/scan-money";

const COUNTED_ITEM = /(?<![\w.])\d{1,6} ?[x×] ?\p{L}{2}|\p{L}{2} [x×] ?\d|\b(?:qty|quantity)\b/iu;
const NAMED_ORDER =
  /\b(?:order|invoice|receipt|po)\b[ :]{0,3}(?:#|no\b|number\b|id\b|confirmation\b|[a-z]{0,5}-?\d{3}|[a-z]{1,5}-\d)/i;
const ORDER_WORD = /\b(?:order|ordered|orders|invoice|receipt|purchased|bought)\b/i;
const ASKS_TO_EXTRACT =
  /\b(?:extract|parse|structure)\b[^.\n]{0,40}\b(?:order|invoice|receipt)\b|\b(?:order|invoice|receipt)\b[^.\n]{0,30}\bjson\b/i;

/** An order that was pasted, as against a sentence that only mentions one. Two signs have to agree. */
export function isOrder(text: string): boolean {
  if (ASKS_TO_EXTRACT.test(text)) return true;
  const hasTotal = /\b(?:sub)?total\b/i.test(text);
  const signs = [
    COUNTED_ITEM.test(text),
    NAMED_ORDER.test(text),
    ORDER_WORD.test(text) && /\beach\b|@/i.test(text),
    hasTotal,
  ];
  const count = signs.filter(Boolean).length;
  if (count === 0) return false;

  const prices = findAmounts(text).filter(
    ({ currency, number }) => currency || /[.,]\d\d$/.test(text.slice(number.start, number.end)),
  );
  const isQuestion =
    /^(?:what|how|where|when|why|can|could|is|cancel|track|refund)\b|\b(?:how much|how many|what'?s|what is)\b/i.test(
      text,
    );
  if (isQuestion && !(signs[0] && signs[1])) return false;
  if (text.trimEnd().endsWith("?") && count === 1 && hasTotal) return false;
  if (prices.length === 0) return Boolean(signs[0] && signs[1]);
  return count >= 2 || prices.length >= 2;
}
