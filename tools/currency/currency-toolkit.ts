import type { Config } from "@/lib/config";
import { defineToolkit } from "@/lib/toolkit/toolkit";
import { convert } from "./convert";
import { listSupported } from "./list-supported";
import { createRates } from "./rates";
import { resolveCurrency } from "./resolve-currency";

export function currencyToolkit({ RATES_URL }: Pick<Config, "RATES_URL">) {
  return defineToolkit({
    name: "currency",
    description: "Exchange rates and currency names.",
    instructions: [
      "Never guess an exchange rate: call convert. Given ISO codes, call it at once.",
      "Given a currency's name, call resolve_currency first, and ask the user if it is ambiguous.",
      "If a currency is unknown, call list_supported and ask the user to choose.",
    ].join(" "),
    tools: [listSupported, resolveCurrency, convert(createRates({ url: RATES_URL }))],
  });
}
