import type { Config } from "@/lib/config";
import type { Extractions } from "@/lib/extraction/extractions";
import type { Toolkit } from "@/lib/toolkit/toolkit";
import { calculatorToolkit } from "./calculator/calculator-toolkit";
import { currencyToolkit } from "./currency/currency-toolkit";
import { ordersToolkit } from "./orders/orders-toolkit";
import { weatherToolkit } from "./weather/weather-toolkit";

/** Everything that the agent can call. Add your own toolkit to this list. */
export function builtInToolkits({ config, extractions }: { config: Config; extractions: Extractions }): Toolkit[] {
  return [currencyToolkit(config), calculatorToolkit, weatherToolkit(config), ordersToolkit(extractions)];
}
