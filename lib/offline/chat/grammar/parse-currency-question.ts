import { resolveCurrency } from "@/lib/text/currencies/resolve-currency";
import type { Request } from "../request";
import { either, withoutCourtesy } from "./words";

const LIST = either(
  /^(?:what|which) currencies (?:do you|can you|can i|are)\b.*$/i,
  /^(?:(?:list|show|what are)(?: of)? )?(?:all )?(?:the |your )?(?:supported|available) currencies$/i,
  /^list (?:all )?(?:the )?currencies(?: you support)?$/i,
);
const CODE = either(
  /^(?:what(?:'?s| is) )?the (?:iso |currency ){0,2}code (?:for|of) (.+)$/i,
  /^(?:resolve|look up) (.+)$/i,
  /^(?:what|which) currency is (.+)$/i,
);

/** A question about the currencies themselves. */
export function parseCurrencyQuestion(text: string): Request | undefined {
  const question = withoutCourtesy(text);
  if (LIST.test(question)) return { kind: "currency-list" };
  const written = CODE.exec(question)?.slice(1).find(Boolean);
  // "The code for Japan" is as likely a dialling code.
  const isCurrency =
    written &&
    resolveCurrency(written).codes.length > 0 &&
    (/currency|iso/i.test(question) || resolveCurrency(`${written} money`).codes.length === 0);
  return isCurrency ? { kind: "currency-code", written } : undefined;
}
