import { Download, RotateCw, Square, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { api } from "@/components/shared/api";
import { ConfirmDialog } from "@/components/shared/confirm-dialog";
import { formatCount } from "@/components/shared/format";
import { Button } from "@/components/ui/button";
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from "@/components/ui/dropdown-menu";
import type { Batch } from "@/lib/batches/batch";

type Props = { batch: Batch; pending: boolean; onAction(action: "cancel" | "retry"): void };

const formats = { csv: "CSV, for Excel", json: "JSON", jsonl: "JSONL" };

export function BatchActions({ batch, pending, onAction }: Props) {
  const router = useRouter();
  const [isDeleting, setIsDeleting] = useState(false);
  const path = `/api/batches/${batch.id}`;

  return (
    <div className="flex shrink-0 items-center gap-2">
      {batch.status === "running" && (
        <Button variant="outline" disabled={pending} onClick={() => onAction("cancel")}>
          <Square />
          Cancel
        </Button>
      )}
      {batch.status !== "running" && batch.retryable > 0 && (
        <Button variant="outline" disabled={pending} onClick={() => onAction("retry")}>
          <RotateCw />
          {batch.status === "cancelled" ? "Resume" : "Retry failures"}
        </Button>
      )}
      <DropdownMenu modal={false}>
        <DropdownMenuTrigger asChild>
          <Button variant="outline">
            <Download />
            Export
          </Button>
        </DropdownMenuTrigger>
        <DropdownMenuContent align="end">
          {Object.entries(formats).map(([format, label]) => (
            <DropdownMenuItem key={format} asChild>
              <a href={`${path}/export?format=${format}`} download>
                {label}
              </a>
            </DropdownMenuItem>
          ))}
        </DropdownMenuContent>
      </DropdownMenu>
      <Button
        variant="ghost"
        size="icon"
        aria-label="Delete batch"
        className="ml-auto"
        onClick={() => setIsDeleting(true)}
      >
        <Trash2 />
      </Button>
      {isDeleting && (
        <ConfirmDialog
          title="Delete this batch?"
          action="Delete"
          onClose={() => setIsDeleting(false)}
          onConfirm={() => api(path, { method: "DELETE" }).then(() => router.replace("/batches"))}
        >
          “{batch.name}” will be deleted, with its {formatCount(batch.total, "document")}, their extractions and any
          corrections. This cannot be undone.
        </ConfirmDialog>
      )}
    </div>
  );
}
