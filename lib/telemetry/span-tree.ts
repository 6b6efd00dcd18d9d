import type { Attributes } from "@opentelemetry/api";
import { type TimelineEntry, toTimeline } from "@/lib/agent/log/timeline";
import type { Turn } from "@/lib/agent/log/turn";
import type { Extraction } from "@/lib/extraction/extraction";
import type { ModelReply } from "@/lib/models/model";

// Spans leave this machine, so they carry names, counts and times, and never what anyone wrote.

export type SpanTree = {
  name: string;
  start: number;
  durationMs: number;
  attributes: Attributes;
  failed?: boolean;
  children?: SpanTree[];
};

/** What came before a retry is left out, having been sent when the turn failed. */
export function turnSpans(conversationId: string, turn: Turn): SpanTree {
  const events = turn.events.slice(
    Math.max(
      0,
      turn.events.findLastIndex(({ type }) => type === "resume"),
    ),
  );
  const start = Date.parse((events[0] ?? turn.message).at);
  return {
    name: "invoke_agent",
    start,
    durationMs: Date.now() - start,
    attributes: { "gen_ai.operation.name": "invoke_agent", "gen_ai.conversation.id": conversationId },
    failed: turn.ending?.type === "failure",
    children: toTimeline({ ...turn, events }).map((entry) => ({
      start: entry.start,
      durationMs: entry.durationMs ?? 0,
      ...describeStretch(entry),
    })),
  };
}

export function extractionSpans({ id, status, attemptLog, error, createdAt }: Extraction): SpanTree {
  const start = Date.parse(createdAt);
  return {
    name: "extract",
    start,
    durationMs: Date.now() - start,
    attributes: { "countersign.extraction.id": id, "countersign.extraction.status": status },
    failed: error !== null,
    children: attemptLog.map(({ reply }) => ({
      start: Date.parse(reply.startedAt),
      durationMs: reply.durationMs,
      ...describeReply(reply),
    })),
  };
}

type Description = Pick<SpanTree, "name" | "attributes" | "failed">;

function describeStretch(entry: TimelineEntry): Description {
  switch (entry.kind) {
    case "model":
      return { ...describeReply(entry.event.reply), failed: entry.event.problems !== undefined };
    case "retry":
      return { name: "retry", attributes: { "countersign.retry.kind": entry.event.kind } };
    case "decision": {
      const { proposal, decision } = entry.call;
      const attributes = {
        "gen_ai.tool.call.id": proposal.callId,
        "countersign.decision": decision?.decision ?? "none",
      };
      return { name: `await_decision ${proposal.tool}`, attributes };
    }
    case "tool": {
      const { proposal, state } = entry.call;
      const call = { "gen_ai.tool.name": proposal.tool, "gen_ai.tool.call.id": proposal.callId };
      const attributes = { "gen_ai.operation.name": "execute_tool", ...call };
      return { name: `execute_tool ${proposal.tool}`, attributes, failed: state !== "succeeded" };
    }
    case "structure":
      return { name: "structure_answer", attributes: { "countersign.extraction.id": entry.structured.id } };
    case "failure":
      return { name: "failure", attributes: { "error.type": entry.event.code }, failed: true };
  }
}

function describeReply({ model, usage, finish }: ModelReply): Description {
  return {
    name: `chat ${model}`,
    attributes: {
      "gen_ai.operation.name": "chat",
      "gen_ai.request.model": model,
      "gen_ai.response.finish_reasons": [finish],
      "gen_ai.usage.input_tokens": usage.inputTokens ?? undefined,
      "gen_ai.usage.output_tokens": usage.outputTokens ?? undefined,
      "countersign.cost_usd": usage.costUsd ?? undefined,
    },
  };
}
