import type { Logged, Result, ToolCall } from "@/lib/approvals/call";
import { textOf } from "@/lib/models/model";
import type { Status } from "../conversation";
import type { ConversationEvent, EventOf } from "./events";

/** A person's message and all that followed from it. */
export type Turn = {
  message: EventOf<"message">;
  events: ConversationEvent[];
  calls: ToolCall[];
  /** The replies that were accepted. */
  steps: EventOf<"reply">[];
  /** The replies sent back for repair since the last step. */
  repairs: EventOf<"reply">[];
  ending?: EventOf<"answer" | "failure">;
};

/** Events before the first message are left out, so a range that starts inside a turn gives whole turns only. */
export function toTurns(events: readonly ConversationEvent[]): Turn[] {
  const turns: Turn[] = [];
  for (const event of events) {
    if (event.type === "message") turns.push({ message: event, events: [], calls: [], steps: [], repairs: [] });
    const turn = turns.at(-1);
    if (turn) addEvent(turn, event);
  }
  return turns;
}

export function addEvent(turn: Turn, event: ConversationEvent): void {
  turn.events.push(event);
  switch (event.type) {
    case "reply":
      if (event.problems) turn.repairs.push(event);
      else Object.assign(turn, { steps: [...turn.steps, event], repairs: [] });
      break;
    case "proposal":
      turn.calls.push({ state: "proposed", input: event.input, proposal: event });
      break;
    case "decision":
      updateCall(turn, event.callId, {
        state: "running",
        decision: event,
        ...("input" in event && { input: event.input }),
      });
      break;
    case "result":
      updateCall(turn, event.callId, { state: event.state, result: event });
      break;
    case "answer":
    case "failure":
      Object.assign(turn, { ending: event, repairs: [] });
      break;
    case "resume":
      turn.ending = undefined;
      break;
  }
}

function updateCall(turn: Turn, callId: string, change: Partial<ToolCall>): void {
  const call = findCall(turn, callId);
  if (call) Object.assign(call, change);
}

export function findCall(turn: Turn, callId: string): ToolCall | undefined {
  return turn.calls.find(({ proposal }) => proposal.callId === callId);
}

export function statusOf(turn: Turn | undefined): Status {
  if (!turn || turn.ending?.type === "answer") return "idle";
  if (turn.ending) return "failed";
  const states = new Set(turn.calls.map(({ state }) => state));
  return states.has("proposed") && !states.has("running") ? "awaiting_approval" : "running";
}

export function openCalls(turn: Turn): ToolCall[] {
  return turn.calls.filter(({ result }) => !result);
}

/** The calls since the last Retry that could not do their work for a reason that can be fixed, such as a bad key. */
export function blockedCalls(turn: Turn): ToolCall[] {
  const since = turn.events.findLast(({ type }) => type === "resume")?.seq ?? 0;
  return turn.calls.filter(({ result }) => result?.blockedBy && result.seq > since);
}

/** The results that make up the final JSON. */
export function finalResults(turn: Turn): (Result & Logged)[] {
  return turn.calls.flatMap(({ result }) => (result?.state === "succeeded" && !result.lookup ? [result] : []));
}

/** What an answer says beyond the model's last reply, which has been shown already. */
export function closingText(turn: Turn): string {
  if (turn.ending?.type !== "answer") return "";
  const lastStep = turn.steps.at(-1);
  return lastStep && textOf(lastStep.reply.parts) === turn.ending.text ? "" : turn.ending.text;
}
