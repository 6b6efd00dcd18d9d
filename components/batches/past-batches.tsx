import { Layers } from "lucide-react";
import Link from "next/link";
import useSWRInfinite from "swr/infinite";
import { EmptyState } from "@/components/shared/empty-state";
import { formatCount, formatTime } from "@/components/shared/format";
import { LoadStatus } from "@/components/shared/load-status";
import { StatusBadge } from "@/components/shared/status-badge";
import { Button } from "@/components/ui/button";
import type { Batch } from "@/lib/batches/batch";
import type { BatchList } from "@/lib/batches/batch-views";

const pathOf = (_index: number, previous: BatchList | null) =>
  previous ? previous.next && `/api/batches?before=${previous.next}` : "/api/batches";

export function PastBatches() {
  const listing = useSWRInfinite<BatchList>(pathOf, {
    revalidateAll: true,
    dedupingInterval: 0,
  });
  const { data: pages, size, setSize } = listing;
  if (!pages) return <LoadStatus of={listing} skeleton="h-28" />;

  const batches = pages.flatMap((page) => page.batches);
  if (batches.length === 0) {
    return (
      <EmptyState icon={Layers} title="No batches yet" className="rounded-lg border">
        Those that you start are kept here, with their results.
      </EmptyState>
    );
  }
  return (
    <>
      <LoadStatus of={listing} />
      <ul className="divide-y overflow-hidden rounded-lg border bg-card">
        {batches.map((batch) => (
          <li key={batch.id}>
            <Link
              href={`/batches?id=${batch.id}`}
              className="flex items-center gap-3 px-3 py-2.5 -outline-offset-2 hover:bg-muted/60"
            >
              <span className="min-w-0 flex-1">
                <span className="block truncate font-medium text-[13px]">{batch.name}</span>
                <span className="block truncate text-muted-foreground text-xs">
                  {formatCount(batch.total, "document")} · {batch.schema} · {formatTime(batch.createdAt)}
                </span>
              </span>
              <BatchBadge batch={batch} />
            </Link>
          </li>
        ))}
      </ul>
      {pages.at(-1)?.next && (
        <Button variant="outline" className="self-center" onClick={() => setSize(size + 1)}>
          Show older
        </Button>
      )}
    </>
  );
}

/** The one thing most worth knowing about a batch. */
function BatchBadge({ batch: { status, counts, total } }: { batch: Batch }) {
  const count = (number: number) => number.toLocaleString("en");
  if (status === "running")
    return <StatusBadge tone="busy">{Math.floor((100 * (total - counts.queued)) / total)}% done</StatusBadge>;
  if (status === "cancelled") return <StatusBadge tone="neutral">Cancelled</StatusBadge>;
  if (counts.needs_review > 0) return <StatusBadge tone="warning">{count(counts.needs_review)} to review</StatusBadge>;
  if (counts.failed > 0) return <StatusBadge tone="danger">{count(counts.failed)} failed</StatusBadge>;
  return <StatusBadge tone="success">Finished</StatusBadge>;
}
