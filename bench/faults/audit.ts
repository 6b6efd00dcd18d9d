import type { EventOf } from "@/lib/agent/log/events";
import { type ConversationLedger, type Ledger, stallLimitMs } from "./ledger";

/** Every broken promise, in words. */
export function audit({ conversations, runs }: Ledger): string[] {
  const byTicket = Map.groupBy(runs, ({ ticket }) => ticket);
  return [
    ...runs.filter((run) => !run.wasApproved).map(({ ticket }) => `${ticket}: ran without a stored approval`),
    ...[...byTicket].filter(([, all]) => all.length > 1).map(([ticket, all]) => `${ticket}: ran ${all.length} times`),
    ...conversations.flatMap((one) => [...faultsOf(one, byTicket)].map((fault) => `${one.id}: ${fault}`)),
  ];
}

function* faultsOf(conversation: ConversationLedger, ran: Map<string, unknown>): Generator<string> {
  const { stored, shown, winners, longestStallMs, serverErrors } = conversation;
  if (!stored) return yield "the conversation was lost";
  if (longestStallMs > stallLimitMs) yield `still running after ${Math.round(longestStallMs / 1000)} seconds`;
  else if (stored.at(-1)?.type !== "answer") yield "never reached its answer";
  if (serverErrors > 0) yield `${serverErrors} answers were 500`;

  const kept = new Set(stored.map((event) => JSON.stringify(event)));
  for (const event of shown.difference(kept)) yield `event ${JSON.parse(event).seq} was shown, then lost or changed`;
  if (conversation.isMessageAcknowledged && stored[0]?.type !== "message") yield "an acknowledged message was lost";

  const decisions = stored.filter((event) => event.type === "decision");
  for (const { callId, decision } of winners) {
    const isKept = decisions.some((event) => event.callId === callId && event.decision === decision);
    if (!isKept) yield `the acknowledged decision on ${callId} was lost`;
  }

  for (const proposal of stored.filter((event) => event.type === "proposal")) {
    const isOfCall = ({ callId }: { callId: string }) => callId === proposal.callId;
    const results = stored.filter((event) => event.type === "result").filter(isOfCall);
    const isContested = winners.filter(isOfCall).length > 1 || decisions.filter(isOfCall).length > 1;
    if (isContested) yield `${proposal.callId} had two winners`;
    if (results.length !== 1) yield `${proposal.callId} has ${results.length} results`;
    if (results[0]?.state === "succeeded" && !ran.has(ticketOf(proposal))) yield `${proposal.callId} never ran`;
  }
}

export function ticketOf({ input }: EventOf<"proposal">): string {
  return (input as { ticket: string }).ticket;
}

export function summarize({ conversations, runs, kills }: Ledger): Record<string, number> {
  const events = conversations.flatMap(({ stored }) => stored ?? []);
  const results = Map.groupBy(
    events.filter((event) => event.type === "result"),
    ({ state }) => state,
  );
  const sum = (count: (one: ConversationLedger) => number) => conversations.reduce((all, one) => all + count(one), 0);
  return {
    kills,
    calls: events.filter(({ type }) => type === "proposal").length,
    ...Object.fromEntries([...results].map(([state, all]) => [`calls ${state}`, all.length])),
    "runs counted by the tool": runs.length,
    "decisions sent": sum((one) => one.decisionsSent),
    "decisions acknowledged": sum((one) => one.winners.length),
    "events seen during the run": sum((one) => one.shown.size),
    "turns resumed": events.filter(({ type }) => type === "resume").length,
    "ms, the longest stall": Math.max(...conversations.map((one) => one.longestStallMs)),
  };
}
