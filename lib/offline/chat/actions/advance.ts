import type { Request } from "../request";
import { calculate, measureCircle } from "./calculate";
import { convert } from "./convert";
import { extractOrder } from "./extract-order";
import { getWeather } from "./get-weather";
import { listCurrencies, nameCode } from "./look-up-currency";
import type { Desk, Progress } from "./progress";

/** Takes a request as far as the turn's results allow. */
export function advance(request: Request, desk: Desk): Progress {
  switch (request.kind) {
    case "conversion":
      return convert(request, desk);
    case "arithmetic":
      return calculate(request, desk);
    case "circle":
      return measureCircle(request, desk);
    case "weather":
      return getWeather(request, desk);
    case "order":
      return extractOrder(desk);
    case "currency-list":
      return listCurrencies(desk);
    case "currency-code":
      return nameCode(request.written, desk);
    case "remark":
      return { state: "done", text: request.text };
  }
}
