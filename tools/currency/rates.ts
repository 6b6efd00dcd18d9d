import { LRUCache } from "lru-cache";
import type { ToolData } from "@/lib/tool-data";
import { ServiceError } from "../fetch-json";
import { askFrankfurter } from "./frankfurter";
import type { Rate, RateQuery, RateTable } from "./rate";
import { sampleTable } from "./sample-table";
import { snapshotTable } from "./snapshot-table";

export type Rates = { find(query: RateQuery, toolData: ToolData): Promise<Rate> };

const hourMs = 3_600_000;

/** The table that answers for a data source, or that it falls back to. */
export function tableFor(toolData: ToolData): RateTable {
  return toolData === "sample" ? sampleTable : snapshotTable;
}

export function createRates({ url, timeoutMs = 4000 }: { url: string; timeoutMs?: number }): Rates {
  // Simultaneous calls share one request, and a failure is not remembered.
  const cache = new LRUCache<string, Rate, RateQuery>({
    max: 1000,
    ttl: hourMs,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }) => askFrankfurter({ url, timeoutMs }, context),
  });

  return {
    async find({ base, quote, date }, toolData) {
      const query = { base, quote, date: pastDate(date) };
      const table = tableFor(toolData);
      if (base === quote && table.codes.includes(base)) return { rate: 1, as_of: date ?? null, source: "identity" };
      if (toolData !== "live" || base === quote) return fromTable(table, query);
      try {
        return await cache.forceFetch(JSON.stringify(query), { context: query });
      } catch (error) {
        if (error instanceof ServiceError) return fromTable(table, query, error.message);
        throw error;
      }
    },
  };
}

/** Undefined for today, which means the newest rate. East of Greenwich, today begins up to 14 hours early. */
function pastDate(date: string | undefined): string | undefined {
  const day = (offsetHours: number) => new Date(Date.now() + offsetHours * hourMs).toISOString().slice(0, 10);
  if (date && date > day(14)) throw new Error(`${date} is in the future, so it has no exchange rate yet.`);
  return date && date < day(0) ? date : undefined;
}

function fromTable(table: RateTable, { base, quote, date }: RateQuery, liveFault?: string): Rate {
  const rate = table.rate(base, quote);
  if (rate === undefined) throw new Error(`No rate for ${base}->${quote}${liveFault ? `: ${liveFault}.` : ""}`);
  if (date && date !== table.date) {
    const lack = `the ${table.label} ${table.date ? `holds only ${table.date}` : "has no past rates"}`;
    const cause = liveFault ? `${liveFault}, and ${lack}.` : `${lack}. Past dates need live data.`;
    throw new Error(`No rate for ${base}->${quote} on ${date}: ${cause}`);
  }
  const note = liveFault && `${liveFault}, so this is not a live rate.`;
  return { rate, as_of: table.date, source: table.source, ...(note && { note }) };
}
