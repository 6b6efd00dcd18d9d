import { z } from "zod";
import { fetchJson, ServiceError } from "../fetch-json";
import type { Rate, RateQuery } from "./rate";

const service = "Frankfurter";
const rate = z.number().positive();
const v2Reply = z.object({ date: z.iso.date(), base: z.string(), quote: z.string(), rate });
const v1Reply = z.object({
  date: z.iso.date(),
  base: z.string(),
  amount: z.literal(1).optional(),
  rates: z.record(z.string(), rate),
});

type Server = { url: string; timeoutMs: number };

export async function askFrankfurter(server: Server, query: RateQuery): Promise<Rate> {
  const reply = await askV2(server, query).catch((error: unknown) => {
    // An older self-hosted copy has only the v1 routes.
    if (error instanceof ServiceError && error.status === 404) return askV1(server, query);
    throw error;
  });
  if (reply.base !== query.base || reply.quote !== query.quote || reply.rate === undefined) {
    throw new ServiceError(`${service} answered for another pair`);
  }
  if (query.date && reply.date > query.date) {
    throw new ServiceError(`${service} answered with a later day's rate (${reply.date})`);
  }
  return {
    rate: reply.rate,
    as_of: reply.date,
    source: "frankfurter",
    ...(query.date && reply.date < query.date && { note: `No rate was published for ${query.date}.` }),
  };
}

function askV2({ url, timeoutMs }: Server, { base, quote, date }: RateQuery) {
  const address = route(url, `v2/rate/${base}/${quote}`, date ? { date } : {});
  return fetchJson({ service, url: address, schema: v2Reply, timeoutMs });
}

async function askV1({ url, timeoutMs }: Server, { base, quote, date }: RateQuery) {
  const address = route(url, `v1/${date ?? "latest"}`, { base, symbols: quote });
  const reply = await fetchJson({ service, url: address, schema: v1Reply, timeoutMs });
  return { date: reply.date, base: reply.base, quote, rate: reply.rates[quote] };
}

function route(serverUrl: string, path: string, parameters: Record<string, string>): URL {
  const url = new URL(`${serverUrl.replace(/\/v[12]$/, "")}/${path}`);
  url.search = new URLSearchParams(parameters).toString();
  return url;
}
