import { CircleAlert } from "lucide-react";
import { cn } from "@/components/ui/cn";
import type { Extraction } from "@/lib/extraction/extraction";
import { labelOf } from "./field";

export function ProblemList({ extraction: { problems, status, strict, error } }: { extraction: Extraction }) {
  if (problems.length === 0) return null;
  const failed = status === "failed";
  const remarks = [
    failed && strict && "Strict is on, so data with a problem is withheld. The trace has the answer.",
    !failed && error && `A repair was asked for, but got no answer. ${error.message}`,
  ].filter(Boolean);
  return (
    <div
      className={cn(
        "rounded-lg border bg-card px-3 py-2 text-[13px] leading-5",
        failed ? "border-destructive/40" : "border-warning/40",
      )}
    >
      <ul aria-label="Problems" className="flex flex-col gap-1.5">
        {problems.map(({ pointer, message }) => (
          <li key={`${pointer} ${message}`} className="flex gap-2">
            <CircleAlert className={cn("mt-[3px] size-3.5 shrink-0", failed ? "text-destructive" : "text-warning")} />
            <p className="wrap-anywhere min-w-0">
              {pointer && <code className="mr-1.5 font-medium text-xs">{labelOf(pointer)}</code>}
              {message}
            </p>
          </li>
        ))}
      </ul>
      {remarks.length > 0 && <p className="mt-1.5 pl-5.5 text-muted-foreground text-xs">{remarks.join(" ")}</p>}
    </div>
  );
}
