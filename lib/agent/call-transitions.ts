import { AppError } from "@/lib/errors";
import { insertCall, moveCall } from "@/lib/store/calls";
import type { Change } from "./change";
import type { CallState } from "./conversation";
import type { Decision, Proposal, Result } from "./events";
import { openCalls } from "./turn";

// Each step in a call's life is an event and a conditional update of its row, in one transaction.

export async function recordProposal(change: Change, proposal: Proposal): Promise<void> {
  await insertCall(change.db, change.conversation, change.append({ type: "proposal", ...proposal }));
}

export async function recordDecision(change: Change, decision: Decision): Promise<void> {
  const { callId } = decision;
  const { seq, at } = change.append({ type: "decision", ...decision });
  const decided = { decision_seq: seq, decided_at: at };
  if (decision.decision === "approve") {
    const { runner } = change.conversation;
    const edit = "input" in decision && { input: JSON.stringify(decision.input) };
    return move(change, { id: callId, from: "proposed", set: { state: "running", runner, ...decided, ...edit } });
  }
  const told = { type: "execution-denied", reason: explainRejection(decision) } as const;
  const result = change.append({ type: "result", callId, state: "rejected", told });
  await move(change, { id: callId, from: "proposed", set: { state: "rejected", ...decided, result_seq: result.seq } });
}

export async function recordResult(change: Change, result: Result): Promise<void> {
  const { seq } = change.append({ type: "result", ...result });
  const from: CallState = result.state === "superseded" ? "proposed" : "running";
  const set = { state: result.state, result_seq: seq, duration_ms: result.durationMs };
  await move(change, { id: result.callId, from, set });
}

/** Providers refuse a history in which a call has no result, so a call that will never finish is given one. */
export async function supersedeWaitingCalls(change: Change, because: string): Promise<void> {
  const told = { type: "execution-denied", reason: `This call was not run, because ${because}.` } as const;
  for (const callId of callsIn(change, "proposed")) await recordResult(change, { callId, state: "superseded", told });
}

export async function interruptCalls(
  change: Change,
  because: string,
  callIds = callsIn(change, "running"),
): Promise<void> {
  const error = `This call was interrupted, because ${because}. Its outcome is unknown: it may have taken effect.`;
  for (const callId of callIds) {
    await recordResult(change, { callId, state: "interrupted", error, told: { type: "error-text", value: error } });
  }
}

function callsIn({ turn }: Change, wanted: CallState): string[] {
  return (turn ? openCalls(turn) : []).filter(({ state }) => state === wanted).map(({ proposal }) => proposal.callId);
}

async function move(change: Change, update: Parameters<typeof moveCall>[1]): Promise<void> {
  if (!(await moveCall(change.db, update))) throw new AppError("conflict", `This call is no longer ${update.from}.`);
}

function explainRejection({ rule, reason }: Decision): string {
  const who = rule ? `The user's policy (${rule})` : "The user";
  return `${who} rejected this call, so it was not run. Do not propose it again.${reason ? ` Reason: ${reason}` : ""}`;
}
