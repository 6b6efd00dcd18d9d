import type { Decimal } from "decimal.js";
import { findAmounts } from "@/lib/text/money/scan-money";
import { withoutCourtesy } from "./words";

/**
 * The request in lower case, with every number as plain digits and every reference to the last result as `result`.
 * Undefined where it mixes currencies, since such numbers cannot be put together.
 */
export function toTemplate(request: string): string | undefined {
  const text = withoutCourtesy(request);
  const amounts = findAmounts(text);
  if (new Set(amounts.flatMap(({ currency }) => currency?.codes[0] ?? [])).size > 1) return undefined;

  let template = "";
  let from = 0;
  for (const { start, end, number, value, currency } of amounts) {
    // A minus is left for the grammar to read: in "5 -3" it subtracts.
    const span = currency ? { start, end } : number;
    const digits: Decimal = currency ? value : value.abs();
    template += `${text.slice(from, span.start)} ${digits.toFixed()} `;
    from = span.end;
  }
  return (template + text.slice(from))
    .toLowerCase()
    .replace(/\b(?:(?:the|that|this) (?:result|answer|number|total|value)(?! of)|that|this|it)\b/g, "result")
    .replace(/\s+/g, " ")
    .trim();
}
