import type { Config } from "@/lib/config";
import { toToolkit } from "@/lib/toolkit/install/install-toolkit";
import type { Tool } from "@/lib/toolkit/tool";
import type { Toolkit } from "@/lib/toolkit/toolkit";
import type { Extractor } from "@/tools/orders/orders-toolkit";
import { calculatorToolkit } from "./calculator/calculator-toolkit";
import { currencyToolkit } from "./currency/currency-toolkit";
import { javascriptToolkit } from "./javascript/javascript-toolkit";
import { ordersToolkit } from "./orders/orders-toolkit";
import * as ownTools from "./own-tools";
import { questionsToolkit } from "./questions/questions-toolkit";
import { weatherToolkit } from "./weather/weather-toolkit";

/** Everything in this folder that the agent can call. Register your own tools in own-tools.ts. */
export function builtInToolkits({ config, extractions }: { config: Config; extractions: Extractor }): Toolkit[] {
  return [
    currencyToolkit(config),
    calculatorToolkit,
    weatherToolkit(config),
    ordersToolkit(extractions),
    questionsToolkit,
    javascriptToolkit,
    ...Object.values<Tool | Toolkit>({ ...ownTools }).map(toToolkit),
  ];
}
