import {
  ConsecutiveBreaker,
  circuitBreaker,
  ExponentialBackoff,
  handleWhen,
  isBrokenCircuitError,
  noop,
  retry,
  TimeoutStrategy,
  timeout,
} from "cockatiel";
import { messageOf } from "@/lib/errors";
import { BlockedError } from "./blocked-error";
import type { RunOptions } from "./run-options";

type Attempt<T> = { signal: AbortSignal; run(signal: AbortSignal): T | Promise<T>; onRetried(error: string): void };

const defaultTimeoutMs = 30_000;

/** The person's doing, and so neither retried nor held against the tool. */
class Stopped extends Error {}

export function deadlineOf({ timeoutMs = defaultTimeoutMs }: RunOptions) {
  return timeout(timeoutMs, { strategy: TimeoutStrategy.Aggressive, abortOnReturn: false });
}

/** One tool's timeout, retries, circuit breaker and rate limit. They count across all conversations. */
export function createGuard(name: string, options: RunOptions) {
  const { timeoutMs = defaultTimeoutMs, idempotent, retries = 0, breaker } = options;
  const deadline = deadlineOf(options);
  const failures = handleWhen((error) => !isBrokenCircuitError(error) && !(error instanceof Stopped));
  const backoff = new ExponentialBackoff({ initialDelay: 200, maxDelay: 10_000 });
  const again = retry(failures, { maxAttempts: idempotent ? retries : 0, backoff });
  const circuit = breaker
    ? circuitBreaker(failures, { halfOpenAfter: breaker.cooldownMs, breaker: new ConsecutiveBreaker(breaker.failures) })
    : noop;
  const admit = createRateLimit(name, options.rateLimit);

  return async function guard<T>({ signal, run, onRetried }: Attempt<T>): Promise<T> {
    let lastError: string | undefined;

    async function attempt(): Promise<T> {
      if (signal.aborted) throw new Stopped(`${name} was stopped.`);
      if (lastError !== undefined) onRetried(lastError);
      let timedOut = () => false;
      try {
        return await deadline.execute((limited) => {
          timedOut = () => limited.signal.aborted;
          return run(limited.signal);
        }, signal);
      } catch (error) {
        if (signal.aborted) throw new Stopped(`${name} was stopped.`);
        if (BlockedError.is(error)) throw error;
        const doubt = idempotent ? "" : " It was told to stop, but it may have taken effect.";
        lastError = timedOut() ? `${name} timed out after ${timeoutMs} ms.${doubt}` : messageOf(error);
        throw new Error(lastError);
      }
    }

    admit();
    try {
      return await again.execute(() => circuit.execute(attempt), signal);
    } catch (error) {
      if (!isBrokenCircuitError(error)) throw error;
      throw new Error(lastError ?? `${name} was not run: it keeps failing, so it is paused for a while.`);
    }
  };
}

function createRateLimit(name: string, limit: RunOptions["rateLimit"]): () => void {
  let starts: number[] = [];
  return () => {
    if (!limit) return;
    const now = Date.now();
    starts = starts.filter((start) => start > now - limit.perMs);
    if (starts.length < limit.calls) return void starts.push(now);
    const seconds = Math.ceil(((starts[0] ?? now) + limit.perMs - now) / 1000);
    throw new Error(`${name} was not run: it has reached its rate limit. Try again in ${seconds} s.`);
  };
}
