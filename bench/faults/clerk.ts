import { setTimeout as sleep } from "node:timers/promises";
import type { Conversation } from "@/lib/agent/conversation";
import type { ConversationEvent } from "@/lib/agent/log/events";
import { type ConversationLedger, stallLimitMs } from "./ledger";
import type { Random } from "./random";

type Clerk = { urls: string[]; random: Random; deadline: AbortSignal };

type Trace = { events?: ConversationEvent[] };

const pauseMs = 400;

/** Sees one conversation through to its answer, or to the deadline, as an impatient person with several tabs would. */
export async function converse(clerk: Clerk, calls: number): Promise<ConversationLedger> {
  const { id } = await insist<Conversation>(clerk, "", {});
  const ledger: ConversationLedger = {
    id,
    shown: new Set(),
    isMessageAcknowledged: false,
    decisionsSent: 0,
    winners: [],
    longestStallMs: 0,
    serverErrors: 0,
    stored: null,
  };

  /** True if acknowledged. A stream's headers acknowledge at once, a JSON answer when the work pauses. */
  async function post(path: string, body: object): Promise<boolean> {
    const response = await send(clerk, `/${id}${path}`, body, clerk.random(2) ? "text/event-stream" : undefined);
    if (response?.status === 500) ledger.serverErrors++;
    await response?.arrayBuffer().catch(() => {});
    return response?.ok ?? false;
  }

  async function decide(callId: string): Promise<void> {
    const decision = clerk.random(3) ? "approve" : "reject";
    await sleep(clerk.random(10));
    ledger.decisionsSent++;
    if (await post(`/calls/${callId}/decision`, { decision })) ledger.winners.push({ callId, decision });
  }

  while (ledger.longestStallMs <= stallLimitMs && !clerk.deadline.aborted) {
    const { events } = (await read<Trace>(clerk, `/${id}/events`)) ?? {};
    if (!events) {
      await sleep(pauseMs);
      continue;
    }
    for (const event of events) ledger.shown.add(JSON.stringify(event));
    const last = events.at(-1);
    if (last?.type === "answer") break;

    const askedAt = Date.now();
    const view = await read<Conversation>(clerk, `/${id}`);
    const waiting = view?.calls.filter(({ state }) => state === "proposed") ?? [];
    if (!last) {
      if (await post("/messages", { text: `${calls} ${id}` })) ledger.isMessageAcknowledged = true;
    } else if (waiting.length > 0) {
      await Promise.all(waiting.flatMap((call) => Array.from({ length: 2 + clerk.random(3) }, () => decide(call.id))));
    } else if (view?.status === "failed") {
      await post("/retry", {});
    } else {
      const stallMs = view?.status === "running" ? askedAt - Date.parse(view.updatedAt) : 0;
      ledger.longestStallMs = Math.max(ledger.longestStallMs, stallMs);
      await sleep(pauseMs);
    }
  }
  return ledger;
}

export async function readTrace(clerk: Clerk, id: string): Promise<ConversationEvent[] | null> {
  return (await insist<Trace>(clerk, `/${id}/events`)).events ?? null;
}

async function insist<Answer>(clerk: Clerk, path: string, body?: object): Promise<Answer> {
  while (true) {
    clerk.deadline.throwIfAborted();
    const answer = await read<Answer>(clerk, path, body);
    if (answer) return answer;
    await sleep(pauseMs);
  }
}

async function read<Answer>(clerk: Clerk, path: string, body?: object): Promise<Answer | undefined> {
  const response = await send(clerk, path, body);
  const answer = await response?.json().catch(() => undefined);
  // A missing conversation is an answer too, and the audit wants to hear of it.
  return response?.ok || (response?.status === 404 && path.endsWith("/events")) ? answer : undefined;
}

/** To any instance, as a load balancer would. Undefined if that one is down, or dies meanwhile. */
function send({ urls, random }: Clerk, path: string, body?: object, accept = "application/json") {
  return fetch(`${urls[random(urls.length)]}/api/conversations${path}`, {
    method: body ? "POST" : "GET",
    headers: { accept, "content-type": "application/json" },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(stallLimitMs + 5000),
  }).catch(() => undefined);
}
