import { formatCount, formatUsage } from "@/components/shared/format";
import { JsonDetail } from "@/components/trace/detail";
import { ReplyDetail } from "@/components/trace/reply-detail";
import { Waterfall, type WaterfallStep } from "@/components/trace/waterfall";
import type { Issue } from "@/lib/errors";
import type { Attempt, Extraction } from "@/lib/extraction/extraction";
import { promptFor } from "@/lib/extraction/prompts";
import { labelOf } from "./field";

export function AttemptTrace({ extraction }: { extraction: Extraction }) {
  return (
    <section aria-label="Trace" className="px-4 pb-4">
      <div className="flex flex-wrap items-baseline justify-between gap-x-2 pt-1 pb-2">
        <h2 className="font-medium text-[13px]">Trace</h2>
        <p className="text-muted-foreground text-xs">
          {formatCount(extraction.attempts, "attempt")} · {formatUsage(extraction.usage)}
        </p>
      </div>
      <div className="rounded-lg border bg-card p-1">
        <Waterfall steps={attemptSteps(extraction)} />
      </div>
    </section>
  );
}

function attemptSteps({ attemptLog, error, instructions, text }: Extraction): WaterfallStep[] {
  const messagesOf = (index: number, repairMessage: string | null) =>
    promptFor({ instructions, text, earlier: attemptLog.slice(0, index), repairMessage });

  const steps = attemptLog.flatMap((attempt, index): WaterfallStep[] => {
    const { reply, retries, problems, notes, kept } = attempt;
    const start = Date.parse(reply.startedAt);
    const step: WaterfallStep = {
      id: `attempt ${index}`,
      kind: "model",
      label: `${nameOf(index)}${kept && attemptLog.length > 1 ? " (kept)" : ""}`,
      caption: [outcomeOf(attempt), reply.model, formatUsage(reply.usage)].join(" · "),
      state: problems.length > 0 ? "failed" : undefined,
      start,
      durationMs: reply.durationMs,
      detail: (
        <>
          <Issues label="Problems" issues={problems} />
          <Issues label="Mended without asking again" issues={notes} />
          <ReplyDetail reply={reply} request={{ messages: messagesOf(index, attempt.repairMessage) }} />
        </>
      ),
    };
    return [...retrySteps(retries, index), step];
  });
  if (!error) return steps;

  const index = attemptLog.length;
  const start = Date.parse(error.startedAt);
  const failure: WaterfallStep = {
    id: "failure",
    kind: "model",
    label: nameOf(index),
    caption: error.message,
    state: "failed",
    start,
    durationMs: error.durationMs,
    detail: <JsonDetail label="Messages sent" value={messagesOf(index, error.repairMessage)} />,
  };
  return [...steps, ...retrySteps(error.retries, index), failure];
}

function nameOf(index: number): string {
  return index === 0 ? "First attempt" : `Repair ${index}`;
}

function outcomeOf({ problems, notes }: Attempt): string {
  const outcome = problems.length > 0 ? formatCount(problems.length, "problem") : "No problems";
  return notes.length > 0 ? `${outcome}, ${notes.length} mended` : outcome;
}

function retrySteps(retries: Attempt["retries"], attempt: number): WaterfallStep[] {
  return retries.map(({ kind, reason, waitMs, at }, index) => ({
    id: `retry ${attempt} ${index}`,
    kind: "retry",
    label: kind === "fault" ? "Retry" : "Step down",
    caption: reason,
    start: Date.parse(at),
    durationMs: waitMs,
  }));
}

function Issues({ label, issues }: { label: string; issues: Issue[] }) {
  if (issues.length === 0) return null;
  return (
    <div>
      <p className="mb-0.5 text-muted-foreground">{label}</p>
      {issues.map(({ pointer, message }) => (
        <p key={`${pointer} ${message}`} className="wrap-anywhere">
          {pointer && <code className="mr-1.5">{labelOf(pointer)}</code>}
          {message}
        </p>
      ))}
    </div>
  );
}
