import { Layers } from "lucide-react";
import Link from "next/link";
import useSWRInfinite from "swr/infinite";
import { EmptyState } from "@/components/shared/empty-state";
import { ErrorNotice } from "@/components/shared/error-notice";
import { formatCount, formatTime } from "@/components/shared/format";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/skeleton";
import type { BatchList } from "@/lib/extraction/batches/batch-views";
import { BatchBadge } from "./batch-badge";

const pathOf = (_index: number, previous: BatchList | null) =>
  previous ? previous.next && `/api/batches?before=${previous.next}` : "/api/batches";

const isRunning = ({ batches }: BatchList) => batches.some(({ status }) => status === "running");

export function PastBatches() {
  const {
    data: pages,
    error,
    size,
    setSize,
  } = useSWRInfinite<BatchList>(pathOf, {
    refreshInterval: (latest) => (latest?.some(isRunning) ? 2000 : 0),
    revalidateAll: true,
    dedupingInterval: 0,
  });
  if (!pages) return error ? <ErrorNotice error={error} /> : <Skeleton className="h-28" />;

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
      <ErrorNotice error={error} />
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
