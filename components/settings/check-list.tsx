import { formatDuration } from "@/components/shared/format";
import { StatusBadge, type Tone } from "@/components/shared/status-badge";
import type { Check } from "@/lib/models/doctor/check";

const faces: Record<Check["status"], { tone: Tone; label: string }> = {
  passed: { tone: "success", label: "Passed" },
  warning: { tone: "warning", label: "Warning" },
  failed: { tone: "danger", label: "Failed" },
  skipped: { tone: "neutral", label: "Skipped" },
};

export function CheckList({ checks }: { checks: Check[] }) {
  return (
    <ul className="mt-3 flex flex-col gap-3 border-t border-dashed pt-3 pb-1 text-[13px] leading-5">
      {checks.map(({ name, status, detail, mend, durationMs }) => (
        <li key={name} aria-label={name} className="grid grid-cols-[5rem_1fr_auto] gap-x-2">
          <StatusBadge tone={faces[status].tone} className="w-fit">
            {faces[status].label}
          </StatusBadge>
          <p className="font-medium">{name}</p>
          <p className="text-muted-foreground text-xs leading-5">{durationMs !== null && formatDuration(durationMs)}</p>
          <div className="wrap-anywhere col-span-2 col-start-2">
            <p className={status === "failed" && !mend ? undefined : "text-muted-foreground"}>{detail}</p>
            {mend && <p>{mend}</p>}
          </div>
        </li>
      ))}
    </ul>
  );
}
