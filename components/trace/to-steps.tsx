import Link from "next/link";
import { describeDecision } from "@/components/cards/call-badge";
import { formatCount, formatUsage } from "@/components/shared/format";
import type { EventOf } from "@/lib/agent/log/events";
import type { TimelineEntry } from "@/lib/agent/log/timeline";
import type { ToolCall } from "@/lib/approvals/call";
import { describeIssues } from "@/lib/errors";
import { unknownUsage } from "@/lib/models/model";
import { Facts, JsonDetail, TextDetail } from "./detail";
import { RequestDetail } from "./reply-detail";
import type { WaterfallStep } from "./waterfall";

type Face = Omit<WaterfallStep, "id" | "start" | "durationMs">;

/** The waterfall's rows for one entry of a turn. */
export function toSteps(entry: TimelineEntry, conversationUrl: string): WaterfallStep[] {
  const { id, start, durationMs } = entry;
  const timing = { id, start, durationMs: durationMs ?? 0, state: durationMs === null ? ("open" as const) : undefined };

  switch (entry.kind) {
    case "model":
      return [{ ...timing, ...request(entry.event, conversationUrl) }];
    case "unfinished":
      return [{ ...timing, ...unfinishedRequest(entry) }];
    case "stop":
      return [{ ...timing, kind: "person", label: "You stopped the turn" }];
    case "retry": {
      const label = entry.event.kind === "fault" ? "Wait and retry" : "Step down";
      return [{ ...timing, kind: "retry", label, caption: entry.event.reason }];
    }
    case "decision":
      return [
        { id: `${id}-proposal`, start, durationMs: 0, ...proposal(entry.call) },
        { ...timing, ...decision(entry.call) },
      ];
    case "tool":
      return [{ ...timing, ...toolRun(entry.call) }];
    case "structure": {
      const { id: extractionId, status, attempts, usage } = entry.structured;
      const caption = `${status.replace("_", " ")} · ${formatCount(attempts, "request")} · ${formatUsage(usage)}`;
      const detail = (
        <Link href={`/extract?id=${extractionId}`} className="underline">
          Its requests and evidence
        </Link>
      );
      return [{ ...timing, kind: "model", label: "Structured answer", caption, detail }];
    }
    case "failure":
      return [{ ...timing, kind: "model", label: "Turn failed", caption: entry.event.message, state: "failed" }];
  }
}

function request(event: EventOf<"reply">, conversationUrl: string): Face {
  const { reply, problems, picked, request: sent } = event;
  const remarks = [
    problems?.join(" "),
    picked && `Loaded ${picked.join(", ")}`,
    sent.droppedTurns > 0 && `${formatCount(sent.droppedTurns, "earlier turn")} left out to fit the context window`,
    `${reply.model} · ${formatUsage(reply.usage)}`,
  ];
  return {
    kind: "model",
    label: problems ? "Invalid reply, to repair" : "Model request",
    caption: remarks.filter(Boolean).join(" · "),
    state: problems && "failed",
    detail: <RequestDetail event={event} url={`${conversationUrl}/events/${event.seq}/request`} />,
  };
}

function unfinishedRequest({ stopped, text }: Extract<TimelineEntry, { kind: "unfinished" }>): Face {
  return {
    kind: "model",
    label: "Model request",
    caption: `${stopped ? "Stopped" : "Cut off"} · ${formatUsage(unknownUsage)}`,
    state: stopped ? undefined : "failed",
    detail: (
      <>
        <p>The provider may charge for a request that did not finish, and does not say how much.</p>
        {text && <TextDetail label="Text so far" text={text} />}
      </>
    ),
  };
}

function proposal({ proposal: { tool, rawArguments, input, coercions } }: ToolCall): Face {
  const facts = { "Raw arguments": rawArguments, Coerced: describeIssues(coercions) || undefined };
  return {
    kind: "check",
    label: `Proposal: ${tool}`,
    caption: rawArguments ?? JSON.stringify(input),
    detail: (
      <>
        <Facts facts={facts} />
        <JsonDetail label="As validated" value={input} />
      </>
    ),
  };
}

function decision({ decision: made, state, input }: ToolCall): Face {
  if (!made) return { kind: "person", label: state === "proposed" ? "Waiting for you" : "Superseded" };
  const caption = [describeDecision(made), made.by?.email].filter(Boolean).join(" · ");
  const detail = "input" in made ? <JsonDetail label="Edited arguments" value={input} /> : undefined;
  return {
    kind: made.rule ? "check" : "person",
    label: made.rule ? "Policy decision" : "Your decision",
    caption,
    detail,
  };
}

function toolRun({ proposal: { tool }, state, result }: ToolCall): Face {
  if (!result) return { kind: "tool", label: `Running: ${tool}` };
  const facts = {
    State: state,
    Error: result.error,
    "Retried after": result.retried?.join(" "),
    Cached: result.cached && "yes",
    Spent: result.usage && formatUsage(result.usage),
  };
  return {
    kind: "tool",
    label: `Result: ${tool}`,
    caption: (result.error ?? JSON.stringify(result.output)).slice(0, 300),
    state: state === "succeeded" ? undefined : "failed",
    detail: (
      <>
        <Facts facts={facts} />
        {state === "succeeded" && <JsonDetail label="Output" value={result.output} />}
        <JsonDetail label="Given to the model" value={result.told} />
      </>
    ),
  };
}
