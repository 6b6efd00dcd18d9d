import type { FaultKind } from "./classify-fault";
import type { Fault } from "./read-fault";

/** A timeout has already kept somebody waiting, so it gets fewer. Faults not listed here cannot pass by waiting. */
const retries: Partial<Record<FaultKind, number>> = {
  rate_limit: 3,
  server: 3,
  unreachable: 3,
  cut_off: 3,
  timeout: 2,
};
/** A free tier's limit per minute can take several named waits to get through. */
const retriesWhenTold = 5;
const firstWaitMs = 500;
const longestWaitMs = 60_000;
const longestTotalMs = 120_000;

/** How long to wait before the next attempt, given the waits so far; `undefined` to give up. */
export function retryWait({ kind, retryAfterMs }: Fault, waits: number[]): number | undefined {
  const allowed = kind === "rate_limit" && retryAfterMs !== undefined ? retriesWhenTold : (retries[kind] ?? 0);
  // The jitter keeps a batch's requests from coming back together.
  const waitMs = Math.ceil(retryAfterMs ?? firstWaitMs * 2 ** waits.length * (0.75 + Math.random() / 2));
  const totalMs = waits.reduce((sum, wait) => sum + wait, waitMs);
  return waits.length < allowed && waitMs <= longestWaitMs && totalMs <= longestTotalMs ? waitMs : undefined;
}

/** From the headers, or else from the body, where Gemini puts it and where a stream has to. */
export function retryAfterOf(headers: Record<string, string> = {}, body: string): number | undefined {
  const { "retry-after-ms": milliseconds, "retry-after": after } = headers;
  const [, minutes = 0, amount, unit] = body.match(/(?:retryDelay":"|try again in )(?:(\d+)m)?([\d.]+)(m?s)/i) ?? [];
  const candidates = [
    Number(milliseconds || Number.NaN),
    Number(after || Number.NaN) * 1000,
    Date.parse(after ?? "") - Date.now(),
    Number(minutes) * 60_000 + Number(amount) * (unit === "ms" ? 1 : 1000),
  ];
  const waitMs = candidates.find(Number.isFinite);
  return waitMs === undefined ? undefined : Math.max(0, waitMs);
}
