import { Info } from "lucide-react";
import Link from "next/link";
import { withUnconfirmed } from "@/components/extraction/extraction-badge";
import { labelOf } from "@/components/extraction/result/field";
import { formatCount } from "@/components/shared/format";
import { StatusBadge } from "@/components/shared/status-badge";
import { cn } from "@/components/ui/cn";
import { Table, TableCell, TableHead, TableRow } from "@/components/ui/table";
import type { BatchDocument } from "@/lib/batches/batch";
import { isObject } from "@/lib/json/value";
import { statuses } from "./statuses";

export function DocumentTable({ documents }: { documents: BatchDocument[] }) {
  return (
    <Table aria-label="Documents" className="table-fixed">
      <thead>
        <TableRow>
          <TableHead className="sm:w-52">Document</TableHead>
          <TableHead className="hidden sm:table-cell">Findings</TableHead>
          <TableHead className="w-36 md:w-56">Status</TableHead>
        </TableRow>
      </thead>
      <tbody>
        {documents.map((document) => (
          <DocumentRow key={document.position} document={document} />
        ))}
      </tbody>
    </Table>
  );
}

function DocumentRow({ document }: { document: BatchDocument }) {
  const { label, ...badge } = statuses[document.status];
  return (
    <TableRow className={cn("relative align-top", document.extractionId && "hover:bg-muted/60")}>
      <TableCell>
        <p className="wrap-anywhere line-clamp-2 font-medium">
          {document.extractionId ? (
            <Link
              href={`/extract?id=${document.extractionId}`}
              prefetch={false}
              className="outline-none after:absolute after:inset-0 after:-outline-offset-2 after:outline-ring focus-visible:after:outline-2"
            >
              {document.name}
            </Link>
          ) : (
            document.name
          )}
        </p>
        <div className="sm:hidden">
          <Findings document={document} />
        </div>
      </TableCell>
      <TableCell className="hidden sm:table-cell">
        <Findings document={document} />
      </TableCell>
      <TableCell>
        <StatusBadge {...badge} className="h-auto min-h-5 whitespace-normal [&_svg]:shrink-0">
          {withUnconfirmed(label, document.status === "accepted" ? 0 : document.unconfirmed)}
        </StatusBadge>
      </TableCell>
    </TableRow>
  );
}

function Findings({ document: { problems, data, notes, status } }: { document: BatchDocument }) {
  const [first, ...others] = status === "accepted" ? [] : problems;
  return (
    <div className="wrap-anywhere text-muted-foreground">
      {first ? (
        <p>
          {first.pointer && <code className="mr-1.5 text-foreground text-xs">{labelOf(first.pointer)}</code>}
          {first.message}
          {others.length > 0 && ` And ${formatCount(others.length, "more problem")}.`}
        </p>
      ) : (
        <p className="truncate">{preview(data).slice(0, 8).join(" · ")}</p>
      )}
      {notes.length > 0 && (
        <p className="mt-0.5 flex gap-1 text-xs">
          <Info className="mt-0.5 size-3 shrink-0" />
          {notes.join(" ")}
        </p>
      )}
    </div>
  );
}

/** Enough of any record to recognise it by: its values, with each list as a count. */
function preview(value: unknown, key = "entries"): string[] {
  if (Array.isArray(value)) return value.length > 0 ? [`${key}: ${value.length}`] : [];
  if (isObject(value)) return Object.entries(value).flatMap(([name, child]) => preview(child, name));
  if (typeof value === "string") return [value];
  return value === null ? [] : [`${key}: ${value}`];
}
