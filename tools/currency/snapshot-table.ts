import snapshot from "@fawazahmed0/currency-api/v1/currencies/usd.min.json" with { type: "json" };
import { isIsoCurrency } from "@/lib/text/currencies/iso-currencies";
import { divideRates, type RateTable } from "./rate";

const perDollar = new Map(
  Object.entries(snapshot.usd)
    .map(([code, rate]) => [code.toUpperCase(), rate] as const)
    .filter(([code, rate]) => isIsoCurrency(code) && rate > 0),
);

/** One day's rates against the dollar. The package's other files are these same rates, crossed. */
export const snapshotTable: RateTable = {
  source: "snapshot",
  label: "packaged snapshot",
  date: snapshot.date,
  codes: [...perDollar.keys()].sort(),
  rate(base, quote) {
    const [from, to] = [perDollar.get(base), perDollar.get(quote)];
    if (from === undefined || to === undefined) return undefined;
    return base === "USD" ? to : divideRates(to, from);
  },
};
