import { PenLine } from "lucide-react";
import { StatusBadge } from "@/components/shared/status-badge";
import type { Extraction } from "@/lib/extraction/extraction";

const faces = {
  valid: { tone: "success", label: "Valid" },
  needs_review: { tone: "warning", label: "Needs review" },
  failed: { tone: "danger", label: "Failed" },
} as const;

export function ExtractionBadge({ status, acceptedAt }: Pick<Extraction, "status" | "acceptedAt">) {
  if (!acceptedAt) return <StatusBadge tone={faces[status].tone}>{faces[status].label}</StatusBadge>;
  return (
    <StatusBadge tone="success" icon={PenLine}>
      {status === "valid" ? "Accepted" : "Accepted with problems"}
    </StatusBadge>
  );
}
