import type { Attributes } from "@opentelemetry/api";
import { type TimelineEntry, toTimeline } from "@/lib/agent/log/timeline";
import type { Turn } from "@/lib/agent/log/turn";
import type { Extraction } from "@/lib/extraction/extraction";
import type { ModelReply } from "@/lib/models/model";

// Names and attributes follow OpenTelemetry's semantic conventions for generative AI.
// Spans leave this machine, so they carry names, counts and times, and never what anyone wrote.

export type SpanTree = {
  name: string;
  start: number;
  durationMs: number;
  attributes: Attributes;
  /** Whether it stands for a request to another process. */
  isRemote?: boolean;
  /** Present if it failed: a short code, never a message. */
  errorType?: string;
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
  const lastReply = events.findLast((event) => event.type === "reply")?.reply;
  return {
    name: "invoke_agent",
    start,
    durationMs: Date.now() - start,
    attributes: {
      "gen_ai.operation.name": "invoke_agent",
      "gen_ai.conversation.id": conversationId,
      ...(lastReply && identifyModel(lastReply.model)),
    },
    errorType: turn.ending?.type === "failure" ? turn.ending.code : undefined,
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
    errorType: error === null ? undefined : "extraction_failed",
    children: attemptLog.map(({ reply }) => ({
      start: Date.parse(reply.startedAt),
      durationMs: reply.durationMs,
      ...describeReply(reply),
    })),
  };
}

type Description = Pick<SpanTree, "name" | "attributes" | "isRemote" | "errorType">;

function describeStretch(entry: TimelineEntry): Description {
  switch (entry.kind) {
    case "model":
      return { ...describeReply(entry.event.reply), errorType: entry.event.problems && "invalid_reply" };
    case "unfinished": {
      const errorType = entry.stopped ? undefined : "cut_off";
      return { name: "chat", attributes: { "gen_ai.operation.name": "chat" }, isRemote: true, errorType };
    }
    case "stop":
      return { name: "stop", attributes: {} };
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
      const attributes = { "gen_ai.operation.name": "execute_tool", "gen_ai.tool.type": "function", ...call };
      return {
        name: `execute_tool ${proposal.tool}`,
        attributes,
        errorType: state === "succeeded" ? undefined : state,
      };
    }
    case "structure":
      return { name: "structure_answer", attributes: { "countersign.extraction.id": entry.structured.id } };
    case "failure":
      return { name: "failure", attributes: {}, errorType: entry.event.code };
  }
}

function describeReply({ model, usage, finish }: ModelReply): Description {
  const identity = identifyModel(model);
  return {
    name: `chat ${identity["gen_ai.request.model"]}`,
    isRemote: model !== "offline",
    attributes: {
      "gen_ai.operation.name": "chat",
      ...identity,
      "gen_ai.response.finish_reasons": [finish],
      "gen_ai.usage.input_tokens": usage.inputTokens ?? undefined,
      "gen_ai.usage.output_tokens": usage.outputTokens ?? undefined,
      "countersign.cost_usd": usage.costUsd ?? undefined,
    },
  };
}

/** A model's id is `provider/model`, and the model's own name may hold more slashes. */
function identifyModel(id: string) {
  const [provider, ...name] = id.split("/");
  return {
    "gen_ai.provider.name": provider === "gemini" ? "gcp.gemini" : provider,
    "gen_ai.request.model": name.join("/") || id,
  };
}
