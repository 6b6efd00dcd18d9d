import { setTimeout as sleep } from "node:timers/promises";
import type { Config } from "@/lib/config";
import type { Endpoint } from "../endpoint";
import { describeRetry, explainFault } from "../faults/explain-fault";
import { type Fault, readFault } from "../faults/read-fault";
import { retryWait } from "../faults/retry-wait";
import type { ModelReply, ModelRequest, Unfinished } from "../model";
import type { LoadOfflineEngine } from "./connect";
import { refuseIfCut, refuseIfTooLong } from "./context-window";
import { loweredLimit } from "./output-limit";
import { type Plan, planRequest } from "./plan-request";
import { sendRequest } from "./send-request";
import { stepDown } from "./step-down";

/** One model's server, and what it has been seen to refuse. */
export type Server = {
  endpoint: Endpoint;
  config: Config;
  secrets: string[];
  loadOfflineEngine: LoadOfflineEngine;
  refusals: Set<string>;
};

/** The output limit to ask for, and one that is known to be too low. */
type Room = { outputTokens: number; tooFew?: number };

/** Sends a request until it is answered: asking for less after a refusal, and waiting after a passing fault. */
export async function untilAnswered(server: Server, request: ModelRequest, { outputTokens, tooFew }: Room) {
  const { endpoint } = server;
  const { signal, onRetry } = request;
  const refusedNow = new Set<string>();
  const waits: number[] = [];

  for (;;) {
    signal?.throwIfAborted();
    const refusals = server.refusals.union(refusedNow);
    const plan = planRequest({ endpoint, request, refusals, outputTokens });
    refuseIfTooLong(endpoint, plan);
    const outcome = await attempt(server, request, plan);
    if ("reply" in outcome) {
      refuseIfCut(endpoint, plan, outcome.reply.usage.inputTokens);
      return { reply: outcome.reply, outputLimit: plan.outputLimit };
    }

    const { fault, unfinished } = outcome;
    const because = `because the server said: ${fault.message}`;
    const lowered = loweredLimit(fault, plan.outputLimit, tooFew);
    const step = stepDown({ fault, plan, refusals });
    if (lowered) {
      outputTokens = lowered;
      await onRetry?.({ kind: "step_down", reason: `Lowering the output limit to ${lowered}, ${because}`, waitMs: 0 });
    } else if (step) {
      // A server that refuses the raised limit may well take the usual one.
      (step.lasts && tooFew === undefined ? server.refusals : refusedNow).add(step.refused);
      await onRetry?.({ kind: "step_down", reason: `${step.next}, ${because}`, waitMs: 0, unfinished });
    } else {
      const waitMs = retryWait(fault, waits);
      if (waitMs === undefined) throw explainFault({ fault, endpoint, attempts: waits.length + 1, unfinished });
      waits.push(waitMs);
      await onRetry?.({ kind: "fault", reason: describeRetry(fault, endpoint), waitMs, unfinished });
      await sleep(waitMs, undefined, { signal }).catch(() => signal?.throwIfAborted());
    }
  }
}

type Outcome = { reply: ModelReply } | { fault: Fault; unfinished?: Unfinished };

async function attempt(server: Server, request: ModelRequest, plan: Plan): Promise<Outcome> {
  const started = new Date();
  let hasBegun = false;
  try {
    return { reply: await sendRequest({ ...server, plan, request, onFirstToken: () => (hasBegun = true) }) };
  } catch (error) {
    request.signal?.throwIfAborted();
    const fault = readFault(error, server.secrets);
    // A refusal is free. A request that the model may have worked on is not, and nobody says what it cost.
    if (!hasBegun && fault.kind !== "timeout" && fault.kind !== "cut_off") return { fault };
    return { fault, unfinished: { startedAt: started.toISOString(), durationMs: Date.now() - started.getTime() } };
  }
}
