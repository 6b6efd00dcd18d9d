import type { ToolCall } from "@/lib/approvals/call";
import { sumUsage, type Usage, unknownUsage } from "@/lib/models/model";
import type { ConversationEvent, EventOf } from "./events";
import { findCall, type Turn } from "./turn";

/** A stretch of a turn's time. `durationMs` is null while it lasts. */
export type TimelineEntry = { id: string; start: number; durationMs: number | null } & (
  | { kind: "model"; event: EventOf<"reply"> }
  /** A model request that was stopped or broke off, and the text that it had given. */
  | { kind: "unfinished"; stopped: boolean; text?: string }
  | { kind: "stop" }
  | { kind: "retry"; event: EventOf<"retry"> }
  | { kind: "decision"; call: ToolCall }
  | { kind: "tool"; call: ToolCall }
  | { kind: "structure"; structured: NonNullable<EventOf<"answer">["structured"]> }
  | { kind: "failure"; event: EventOf<"failure"> }
);

/** Where a turn's time went. The trace's waterfall and the OpenTelemetry spans are both drawn from this. */
export function toTimeline(turn: Turn): TimelineEntry[] {
  return turn.events.flatMap((event, index): TimelineEntry[] => {
    const [id, start] = [String(event.seq), Date.parse(event.at)];
    const previous = Date.parse((turn.events[index - 1] ?? event).at);
    const sincePrevious = { id, start: previous, durationMs: start - previous };
    const until = (end?: { at: string }) => (end ? Date.parse(end.at) - start : null);
    const call = "callId" in event && findCall(turn, event.callId);

    if (event.type === "reply") {
      const { startedAt, durationMs } = event.reply;
      return [{ kind: "model", id, start: Date.parse(startedAt), durationMs, event }];
    }
    if (event.type === "retry") {
      return [...unfinishedBefore(event), { kind: "retry", id, start, durationMs: event.waitMs, event }];
    }
    if (event.type === "proposal" && call) {
      return [{ kind: "decision", id, start, durationMs: until(call.decision ?? call.result), call }];
    }
    if (event.type === "decision" && event.decision === "approve" && call) {
      return [{ kind: "tool", id, start, durationMs: call.result?.durationMs ?? until(call.result), call }];
    }
    if (event.type === "answer" && event.structured) {
      return [{ kind: "structure", ...sincePrevious, structured: event.structured }];
    }
    const instant = { id, start, durationMs: 0 };
    if (event.type === "answer" && event.ended === "stopped") {
      return [...unfinishedBefore(event), { kind: "stop", ...instant }];
    }
    if (event.type !== "failure") return [];
    return [...unfinishedBefore(event), { kind: "failure", ...(event.unfinished ? instant : sincePrevious), event }];
  });
}

function unfinishedBefore({ seq, type, unfinished, text }: EventOf<"retry" | "answer" | "failure">): TimelineEntry[] {
  if (!unfinished) return [];
  const timing = { start: Date.parse(unfinished.startedAt), durationMs: unfinished.durationMs };
  return [{ kind: "unfinished", id: `${seq}-request`, ...timing, stopped: type === "answer", text }];
}

/** All that these turns spent: on their own requests, repairs included, and on those that their tools made. */
export function usageOf(turns: Turn[]): Usage {
  return sumUsage(turns.flatMap((turn) => turn.events.flatMap((event) => spentBy(event, turn) ?? [])));
}

function spentBy(event: ConversationEvent, turn: Turn): Usage | undefined {
  if ("unfinished" in event && event.unfinished) return unknownUsage;
  if (event.type === "reply") return event.reply.usage;
  if (event.type === "answer") return event.structured?.usage;
  if (event.type !== "result") return undefined;
  return event.state === "interrupted" && findCall(turn, event.callId)?.proposal.asksModel ? unknownUsage : event.usage;
}
