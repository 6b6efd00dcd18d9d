import { formatCount } from "@/components/shared/format";
import type { Batch } from "@/lib/batches/batch";

const headings = { running: "Running", finished: "Finished", cancelled: "Cancelled" };

export function BatchProgress({ batch: { status, counts, total } }: { batch: Batch }) {
  const done = total - counts.queued - counts.cancelled;
  const segments = Object.entries({
    "bg-success": counts.valid + counts.accepted,
    "bg-warning": counts.needs_review,
    "bg-destructive": counts.failed,
    "bg-input": counts.deleted,
  }).filter(([, count]) => count > 0);
  return (
    <div className="flex flex-col gap-2">
      <p className="flex justify-between text-[13px]">
        <span role="status" className="font-medium">
          {headings[status]}
        </span>
        <span className="text-muted-foreground">
          {done.toLocaleString("en")} of {formatCount(total, "document")}
        </span>
      </p>
      <div
        role="progressbar"
        aria-label="Documents done"
        aria-valuenow={done}
        aria-valuemax={total}
        className="flex h-1.5 gap-0.5 overflow-hidden rounded-full bg-accent"
      >
        {segments.map(([colour, count]) => (
          <div
            key={colour}
            className={`${colour} min-w-1 motion-safe:transition-[width]`}
            style={{ width: `${(100 * count) / total}%` }}
          />
        ))}
      </div>
    </div>
  );
}
