import type { ToolCall } from "@/lib/approvals/call";
import type { Usage } from "@/lib/models/model";
import { sumUsage } from "@/lib/models/model";
import type { EventOf } from "./events";
import { findCall, type Turn } from "./turn";

/** A stretch of a turn's time. `durationMs` is null while it lasts. */
export type TimelineEntry = { id: string; start: number; durationMs: number | null } & (
  | { kind: "model"; event: EventOf<"reply"> }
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
    if (event.type === "retry") return [{ kind: "retry", id, start, durationMs: event.waitMs, event }];
    if (event.type === "proposal" && call) {
      return [{ kind: "decision", id, start, durationMs: until(call.decision ?? call.result), call }];
    }
    if (event.type === "decision" && event.decision === "approve" && call) {
      return [{ kind: "tool", id, start, durationMs: call.result?.durationMs ?? until(call.result), call }];
    }
    if (event.type === "answer" && event.structured) {
      return [{ kind: "structure", ...sincePrevious, structured: event.structured }];
    }
    return event.type === "failure" ? [{ kind: "failure", ...sincePrevious, event }] : [];
  });
}

/** All that these turns spent: on their own requests, repairs included, and on those that their tools made. */
export function usageOf(turns: Turn[]): Usage {
  return sumUsage(
    turns
      .flatMap(({ events }) => events)
      .flatMap((event) => {
        if (event.type === "reply") return event.reply.usage;
        if (event.type === "result") return event.usage ?? [];
        return (event.type === "answer" && event.structured?.usage) || [];
      }),
  );
}
