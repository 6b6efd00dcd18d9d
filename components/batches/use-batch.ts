import { useSearchParams } from "next/navigation";
import useSWR from "swr";
import { api } from "@/components/shared/api";
import { type Batch, type BatchDocument, type DocumentStatus, documentStatuses } from "@/lib/batches/batch";

type View = { status: DocumentStatus | undefined; offset: number };
type Listing = { batch: Batch; documents: BatchDocument[] };

export const pageSize = 25;

/** The filter and the page are kept in the address, so that Back from a document returns to the same rows. */
export function useBatch(id: string) {
  const address = useSearchParams();
  const view: View = {
    status: documentStatuses.find((status) => status === address.get("status")),
    offset: Math.max(0, Number.parseInt(address.get("offset") ?? "", 10) || 0),
  };

  const path = `/api/batches/${encodeURIComponent(id)}`;
  const listing = useSWR<Listing>(`${path}/documents?${toQuery(view, { limit: `${pageSize}` })}`, {
    dedupingInterval: 0,
    keepPreviousData: true,
  });

  return {
    listing,
    view,
    show: (next: View) => window.history.replaceState(null, "", `?${toQuery(next, { id })}`),
    act: (action: "cancel" | "retry") => api(`${path}/${action}`, { method: "POST" }).then(() => listing.mutate()),
  };
}

function toQuery({ status, offset }: View, others: Record<string, string>): URLSearchParams {
  return new URLSearchParams({ ...others, ...(status && { status }), ...(offset > 0 && { offset: `${offset}` }) });
}
