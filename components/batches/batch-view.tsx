import { ArrowLeft, ListFilter } from "lucide-react";
import Link from "next/link";
import { EmptyState } from "@/components/shared/empty-state";
import { ErrorNotice } from "@/components/shared/error-notice";
import { formatTime } from "@/components/shared/format";
import { LoadStatus } from "@/components/shared/load-status";
import { useAction } from "@/components/shared/use-action";
import { useSettings } from "@/components/shared/use-settings";
import { Page, PageBody } from "@/components/shell/page";
import { Button } from "@/components/ui/button";
import type { Batch } from "@/lib/batches/batch";
import { BatchActions } from "./batch-actions";
import { BatchProgress } from "./batch-progress";
import { DocumentTable } from "./document-table";
import { Pager } from "./pager";
import { StatusFilter } from "./status-filter";
import { pageSize, useBatch } from "./use-batch";

const allBatches = (
  <Button variant="ghost" asChild>
    <Link href="/batches">
      <ArrowLeft />
      All batches
    </Link>
  </Button>
);

export function BatchView({ id }: { id: string }) {
  const { listing, view, show, act } = useBatch(id);
  const action = useAction();

  if (!listing.data) {
    return (
      <Page title="Batch" actions={allBatches}>
        <PageBody>
          <LoadStatus of={listing} skeleton="h-72" />
        </PageBody>
      </Page>
    );
  }

  const { batch, documents } = listing.data;
  return (
    <Page title="Batch" actions={allBatches}>
      <PageBody>
        <div className="flex flex-col gap-5">
          <div className="flex flex-col justify-between gap-3 sm:flex-row sm:items-center">
            <Heading batch={batch} />
            <BatchActions batch={batch} pending={action.pending} onAction={(name) => action.run(() => act(name))} />
          </div>
          <ErrorNotice error={action.error ?? listing.error} />
          <BatchProgress batch={batch} />
        </div>
        <div className="flex flex-col gap-3">
          <StatusFilter batch={batch} value={view.status} onChange={(status) => show({ status, offset: 0 })} />
          {documents.length > 0 ? (
            <DocumentTable documents={documents} />
          ) : (
            <EmptyState icon={ListFilter} title="No documents here" className="rounded-lg border">
              Choose All to see the rest of the batch.
            </EmptyState>
          )}
          <Pager
            offset={view.offset}
            size={pageSize}
            total={view.status ? batch.counts[view.status] : batch.total}
            onChange={(offset) => show({ ...view, offset })}
          />
        </div>
      </PageBody>
    </Page>
  );
}

function Heading({ batch: { name, schema, model, createdAt } }: { batch: Batch }) {
  const modelLabel = useSettings().data?.models.find(({ id }) => id === model)?.label ?? model;
  return (
    <div className="min-w-0">
      <h2 className="truncate font-semibold text-base">{name}</h2>
      <p className="wrap-anywhere mt-0.5 text-[13px] text-muted-foreground">
        Schema: {schema} · {modelLabel} · {formatTime(createdAt)}
      </p>
    </div>
  );
}
