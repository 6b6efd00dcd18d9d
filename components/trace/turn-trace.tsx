import { formatUsage } from "@/components/shared/format";
import { toTimeline, usageOf } from "@/lib/agent/log/timeline";
import { openCalls, statusOf, type Turn } from "@/lib/agent/log/turn";
import { toSteps } from "./to-steps";
import { Waterfall } from "./waterfall";

type Props = { id: string | undefined; turn: Turn; isLatest: boolean };

export function TurnTrace({ id, turn, isLatest }: Props) {
  const steps = toTimeline(turn).flatMap((entry) => toSteps(entry, `/api/conversations/${id}`));
  if (isLatest && statusOf(turn) === "running" && openCalls(turn).length === 0) {
    const start = Date.parse((turn.events.at(-1) ?? turn.message).at);
    steps.push({ id: "now", kind: "model", label: "Model request", state: "open", start, durationMs: 0 });
  }
  return (
    <div className="p-2">
      <div className="flex items-baseline justify-between gap-2 px-2 pt-1 pb-1.5 text-xs">
        <h3 className="font-semibold">Turn {turn.message.turn}</h3>
        <p className="truncate text-muted-foreground">{formatUsage(usageOf([turn]))}</p>
      </div>
      {steps.length === 0 && (
        <p className="px-2 pb-1.5 text-muted-foreground text-xs">It ended with no step finished.</p>
      )}
      <Waterfall steps={steps} />
    </div>
  );
}
