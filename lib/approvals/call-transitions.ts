import type { CallState, Decision, Proposal, Result } from "@/lib/approvals/call";
import { AppError } from "@/lib/errors";
import type { Database } from "@/lib/store/open-database";
import type { Switches } from "@/lib/toolkit/switches";
import type { CallEvent, Logged, ToolCall } from "./call";
import { insertCall, moveCall } from "./call-table";

// Each step in a call's life is an event and a conditional update of its row, in one transaction.

/** All that approvals know of the conversation that a call belongs to. It is locked for one transaction. */
export type CallLog = {
  db: Database;
  conversation: { id: string; owner: string; runner: string | null; options: { switches: Switches } };
  /** The calls that can still change, which are those of the current turn. */
  calls(): ToolCall[];
  /** The person's messages, if the tool says that it reads them. */
  messagesFor(tool: { readsMessages?: boolean }): Promise<string[]>;
  append(event: CallEvent): Logged;
};

export async function recordProposal(log: CallLog, proposal: Proposal): Promise<void> {
  const logged = log.append({ type: "proposal", ...proposal });
  await insertCall(log.db, log.conversation, { ...proposal, ...logged });
}

export async function recordDecision(log: CallLog, decision: Decision): Promise<void> {
  const { callId } = decision;
  const { seq, at } = log.append({ type: "decision", ...decision });
  const decided = { decision_seq: seq, decided_at: at };
  if (decision.decision === "approve") {
    const { runner } = log.conversation;
    const edit = "input" in decision && { input: JSON.stringify(decision.input) };
    return move(log, { id: callId, from: "proposed", set: { state: "running", runner, ...decided, ...edit } });
  }
  const told = { type: "execution-denied", reason: explainRejection(decision) } as const;
  const result = log.append({ type: "result", callId, state: "rejected", told });
  await move(log, { id: callId, from: "proposed", set: { state: "rejected", ...decided, result_seq: result.seq } });
}

export async function recordResult(log: CallLog, result: Result): Promise<void> {
  const { seq } = log.append({ type: "result", ...result });
  const from: CallState = result.state === "superseded" ? "proposed" : "running";
  const set = { state: result.state, result_seq: seq, duration_ms: result.durationMs };
  await move(log, { id: result.callId, from, set });
}

/** Providers refuse a history in which a call has no result, so a call that will never finish is given one. */
export async function supersedeWaitingCalls(log: CallLog, because: string): Promise<void> {
  const told = { type: "execution-denied", reason: `This call was not run, because ${because}.` } as const;
  for (const callId of callsIn(log, "proposed")) await recordResult(log, { callId, state: "superseded", told });
}

export async function interruptCalls(log: CallLog, because: string, callIds = callsIn(log, "running")): Promise<void> {
  const error = `This call was interrupted, because ${because}. Its outcome is unknown: it may have taken effect.`;
  for (const callId of callIds) {
    await recordResult(log, { callId, state: "interrupted", error, told: { type: "error-text", value: error } });
  }
}

function callsIn(log: CallLog, wanted: CallState): string[] {
  return log
    .calls()
    .filter(({ state }) => state === wanted)
    .map(({ proposal }) => proposal.callId);
}

async function move(log: CallLog, update: Parameters<typeof moveCall>[1]): Promise<void> {
  if (!(await moveCall(log.db, update))) throw new AppError("conflict", `This call is no longer ${update.from}.`);
}

function explainRejection({ rule, reason }: Decision): string {
  const who = rule ? `The user's policy (${rule})` : "The user";
  return `${who} rejected this call, so it was not run. Do not propose it again.${reason ? ` Reason: ${reason}` : ""}`;
}
