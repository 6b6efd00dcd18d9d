import { formatCount, formatUsage } from "@/components/shared/format";
import { Waterfall } from "@/components/trace/waterfall";
import type { Extraction } from "@/lib/extraction/extraction";
import { attemptSteps } from "./attempt-steps";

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
