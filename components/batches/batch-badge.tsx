import { StatusBadge } from "@/components/shared/status-badge";
import type { Batch } from "@/lib/extraction/batches/batch";

/** The one thing most worth knowing about a batch. */
export function BatchBadge({ batch: { status, counts, total } }: { batch: Batch }) {
  const count = (number: number) => number.toLocaleString("en");
  if (status === "running")
    return <StatusBadge tone="busy">{Math.floor((100 * (total - counts.queued)) / total)}% done</StatusBadge>;
  if (status === "cancelled") return <StatusBadge tone="neutral">Cancelled</StatusBadge>;
  if (counts.needs_review > 0) return <StatusBadge tone="warning">{count(counts.needs_review)} to review</StatusBadge>;
  if (counts.failed > 0) return <StatusBadge tone="danger">{count(counts.failed)} failed</StatusBadge>;
  return <StatusBadge tone="success">Finished</StatusBadge>;
}
