import { Button } from "@/components/ui/button";
import { type Batch, type DocumentStatus, documentStatuses } from "@/lib/batches/batch";
import { statuses } from "./statuses";

type Props = { batch: Batch; value: DocumentStatus | undefined; onChange(status: DocumentStatus | undefined): void };

export function StatusFilter({ batch: { counts, total }, value, onChange }: Props) {
  const present = documentStatuses.filter((status) => counts[status] > 0 || status === value);
  return (
    <fieldset aria-label="Show" className="flex flex-wrap gap-1">
      {[undefined, ...present].map((status) => (
        <Button
          key={status ?? "all"}
          variant="ghost"
          size="sm"
          aria-pressed={status === value}
          className="aria-pressed:bg-accent aria-pressed:text-foreground"
          onClick={() => onChange(status)}
        >
          {status ? statuses[status].label : "All"}{" "}
          <span className="font-normal">{(status ? counts[status] : total).toLocaleString("en")}</span>
        </Button>
      ))}
    </fieldset>
  );
}
