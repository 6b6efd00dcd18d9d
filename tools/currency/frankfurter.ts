import { z } from "zod";
import { Exact } from "../exact";
import { fetchJson, ServiceError } from "../fetch-json";
import { divideRates, type Rate, type RateQuery } from "./rate";

const service = "Frankfurter";

// Frankfurter rounds a rate below 1 to five or six decimals, so the smaller a rate is, the fewer digits it keeps:
// a dong is 0.000039 dollars, and a rial is no gold at all. The opposite rate is large, and keeps at least four.
const smallRate = 0.1;
const enoughDigits = 5;
/** From here up, rounding to five decimals moves a rate by at most 0.1%. */
const leastUsableRate = 0.005;

type Server = { url: string; timeoutMs: number };
type Published = { date: string; rate: number };

export async function askFrankfurter(server: Server, query: RateQuery): Promise<Rate> {
  const direct = await askPair(server, query, z.number().nonnegative());
  if (direct.rate >= smallRate || new Exact(direct.rate).precision() >= enoughDigits) return toRate(direct, query);
  try {
    const opposite = await askPair(server, { ...query, base: query.quote, quote: query.base }, z.number().positive());
    return toRate({ date: opposite.date, rate: divideRates(1, opposite.rate) }, query);
  } catch (error) {
    if (!(error instanceof ServiceError) || direct.rate < leastUsableRate) throw error;
    return toRate(direct, query, "A more exact rate could not be had, so this one may be off by up to 0.1%.");
  }
}

function toRate({ date, rate }: Published, query: RateQuery, caveat?: string): Rate {
  const gap = query.date && date < query.date && `No rate was published for ${query.date}.`;
  const note = [gap, caveat].filter(Boolean).join(" ");
  return { rate, as_of: date, source: "frankfurter", ...(note && { note }) };
}

async function askPair(server: Server, query: RateQuery, rate: z.ZodNumber): Promise<Published> {
  const reply = await askV2(server, query, rate).catch((error: unknown) => {
    // An older self-hosted copy has only the v1 routes.
    if (error instanceof ServiceError && error.status === 404) return askV1(server, query, rate);
    throw error;
  });
  if (reply.base !== query.base || reply.quote !== query.quote || reply.rate === undefined) {
    throw new ServiceError(`${service} answered for another pair`);
  }
  if (query.date && reply.date > query.date) {
    throw new ServiceError(`${service} answered with a later day's rate (${reply.date})`);
  }
  return { date: reply.date, rate: reply.rate };
}

function askV2({ url, timeoutMs }: Server, { base, quote, date }: RateQuery, rate: z.ZodNumber) {
  const address = route(url, `v2/rate/${base}/${quote}`, date ? { date } : {});
  const schema = z.object({ date: z.iso.date(), base: z.string(), quote: z.string(), rate });
  return fetchJson({ service, url: address, schema, timeoutMs });
}

async function askV1({ url, timeoutMs }: Server, { base, quote, date }: RateQuery, rate: z.ZodNumber) {
  const address = route(url, `v1/${date ?? "latest"}`, { base, symbols: quote });
  const rates = z.record(z.string(), rate);
  const schema = z.object({ date: z.iso.date(), base: z.string(), amount: z.literal(1).optional(), rates });
  const reply = await fetchJson({ service, url: address, schema, timeoutMs });
  return { date: reply.date, base: reply.base, quote, rate: reply.rates[quote] };
}

function route(serverUrl: string, path: string, parameters: Record<string, string>): URL {
  const url = new URL(`${serverUrl.replace(/\/v[12]$/, "")}/${path}`);
  url.search = new URLSearchParams(parameters).toString();
  return url;
}
