"use client";

import { History, Trash2 } from "lucide-react";
import { useState } from "react";
import useSWRInfinite from "swr/infinite";
import { api } from "@/components/shared/api";
import { ConfirmDialog } from "@/components/shared/confirm-dialog";
import { EmptyState } from "@/components/shared/empty-state";
import { formatTime } from "@/components/shared/format";
import { LoadStatus } from "@/components/shared/load-status";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Sheet, SheetContent, SheetTitle } from "@/components/ui/sheet";
import type { ExtractionSummary } from "@/lib/extraction/extraction";
import type { HistoryPage } from "@/lib/extraction/extraction-store";
import { ExtractionBadge } from "./extraction-badge";

type Props = { current: string | null; onOpen(id: string | null): void; onClose(): void };

const pageAfter = (_: number, previous: HistoryPage | null) =>
  previous ? previous.next && `/api/extractions?before=${previous.next}` : "/api/extractions";

export function HistorySheet({ current, onOpen, onClose }: Props) {
  const listing = useSWRInfinite<HistoryPage>(pageAfter, { dedupingInterval: 0 });
  const { data: pages, mutate, setSize } = listing;
  const [doomed, setDoomed] = useState<ExtractionSummary>();
  const rows = pages?.flatMap(({ extractions }) => extractions);

  async function remove(id: string) {
    await api(`/api/extractions/${id}`, { method: "DELETE" });
    if (id === current) onOpen(null);
    await mutate();
  }

  return (
    <Sheet open onOpenChange={onClose}>
      <SheetContent side="right">
        <SheetTitle className="sr-only">History</SheetTitle>
        <p aria-hidden className="flex h-12 shrink-0 items-center border-b px-4 font-medium text-[13px]">
          History
        </p>
        <div className="flex min-h-0 flex-1 flex-col gap-2 overflow-y-auto p-2">
          <LoadStatus of={listing} skeleton="h-14" />
          {rows?.length === 0 && (
            <EmptyState icon={History} title="Nothing here yet">
              Every result is kept, with its source and its attempts.
            </EmptyState>
          )}
          <ul>
            {rows?.map((row) => (
              <li
                key={row.id}
                className={cn("flex items-center rounded-md pr-1 hover:bg-accent", row.id === current && "bg-accent")}
              >
                <button
                  type="button"
                  aria-current={row.id === current}
                  className="min-w-0 flex-1 rounded-md p-2 text-left -outline-offset-2"
                  onClick={() => {
                    onOpen(row.id);
                    onClose();
                  }}
                >
                  <span className="block truncate text-[13px]">{row.title}</span>
                  <span className="mt-1 flex items-center gap-2 text-muted-foreground text-xs">
                    <ExtractionBadge {...row} />
                    <span className="truncate">
                      {row.schema} · {formatTime(row.createdAt)}
                    </span>
                  </span>
                </button>
                <Button variant="ghost" size="sm" aria-label={`Delete ${row.title}`} onClick={() => setDoomed(row)}>
                  <Trash2 />
                </Button>
              </li>
            ))}
          </ul>
          {pages?.at(-1)?.next && (
            <Button variant="outline" onClick={() => setSize(pages.length + 1)}>
              Show older
            </Button>
          )}
        </div>
        {doomed && (
          <ConfirmDialog
            title="Delete this extraction?"
            action="Delete"
            onConfirm={() => remove(doomed.id)}
            onClose={() => setDoomed(undefined)}
          >
            “{doomed.title}” will be deleted, with its source text and corrections.
          </ConfirmDialog>
        )}
      </SheetContent>
    </Sheet>
  );
}
