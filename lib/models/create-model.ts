import { setTimeout as sleep } from "node:timers/promises";
import type { Config } from "@/lib/config";
import type { Endpoint } from "./endpoint";
import { describeRetry, explainFault } from "./faults/explain-fault";
import { readFault } from "./faults/read-fault";
import { retryWait } from "./faults/retry-wait";
import type { Model } from "./model";
import { secretsOf } from "./redact";
import type { LoadOfflineEngine } from "./request/connect";
import { planRequest } from "./request/plan-request";
import { sendRequest } from "./request/send-request";
import { type Refusals, stepDown } from "./request/step-down";

type Given = { endpoint: Endpoint; config: Config; loadOfflineEngine: LoadOfflineEngine };

/** Sends a request until it is answered: asking for less after a refusal, and waiting after a passing fault. */
export function createModel({ endpoint, config, loadOfflineEngine }: Given): Model {
  const { id, provider, modelName, contextTokens } = endpoint;
  const isOffline = provider.wire === "offline";
  const secrets = secretsOf(config);
  const refusals: Refusals = new Set();

  return {
    id,
    label: isOffline ? provider.label : `${modelName} (${provider.label})`,
    contextTokens,
    isGenerative: !isOffline,

    async request(request) {
      const { signal, onRetry } = request;
      const waits: number[] = [];
      while (true) {
        signal?.throwIfAborted();
        const plan = planRequest({ endpoint, request, refusals });
        try {
          return await sendRequest({ endpoint, plan, request, config, secrets, loadOfflineEngine });
        } catch (error) {
          signal?.throwIfAborted();
          const fault = readFault(error, secrets);
          const step = stepDown({ fault, plan, refusals });
          if (step) {
            await onRetry?.({ kind: "step_down", reason: step, waitMs: 0 });
            continue;
          }
          const waitMs = retryWait(fault, waits);
          if (waitMs === undefined) throw explainFault({ fault, endpoint, attempts: waits.length + 1 });
          waits.push(waitMs);
          await onRetry?.({ kind: "fault", reason: describeRetry(fault, endpoint), waitMs });
          await sleep(waitMs, undefined, { signal }).catch(() => signal?.throwIfAborted());
        }
      }
    },
  };
}
