import { FileText, X } from "lucide-react";
import { formatCount } from "@/components/shared/format";
import { Button } from "@/components/ui/button";

type Props = { files: File[]; onChange(files: File[]): void };

const shown = 5;

export function ChosenFiles({ files, onChange }: Props) {
  if (files.length === 0) return null;
  return (
    <ul aria-label="Chosen files" className="divide-y rounded-lg border bg-card text-[13px]">
      {files.slice(0, shown).map((file) => (
        <li key={keyOf(file)} className="flex h-9 items-center gap-2 pr-1 pl-3">
          <FileText className="size-3.5 shrink-0 text-muted-foreground" />
          <span className="min-w-0 flex-1 truncate">{file.name}</span>
          <span className="text-muted-foreground text-xs">{formatSize(file.size)}</span>
          <Button
            variant="ghost"
            size="sm"
            aria-label={`Remove ${file.name}`}
            onClick={() => onChange(files.filter((other) => other !== file))}
          >
            <X />
          </Button>
        </li>
      ))}
      {files.length > shown && (
        <li className="flex h-9 items-center justify-between pr-1 pl-3 text-muted-foreground">
          and {formatCount(files.length - shown, "more file")}
          <Button variant="ghost" size="sm" onClick={() => onChange([])}>
            Remove all
          </Button>
        </li>
      )}
    </ul>
  );
}

/** A file that is dropped twice is still one document. */
export function withoutRepeats(files: File[]): File[] {
  return [...new Map(files.map((file) => [keyOf(file), file])).values()];
}

function keyOf({ name, size, lastModified }: File): string {
  return `${name}/${size}/${lastModified}`;
}

function formatSize(bytes: number): string {
  return bytes < 999_000 ? `${Math.ceil(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
