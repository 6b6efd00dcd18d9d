import { PenLine } from "lucide-react";
import { StatusBadge } from "@/components/shared/status-badge";
import type { ExtractionSummary } from "@/lib/extraction/extraction";

const faces = {
  valid: { tone: "success", label: "Valid" },
  needs_review: { tone: "warning", label: "Needs review" },
  failed: { tone: "danger", label: "Failed" },
} as const;

type Props = Pick<ExtractionSummary, "status" | "unconfirmed"> & { acceptedAt?: string | null };

export function ExtractionBadge({ status, acceptedAt, unconfirmed }: Props) {
  const { tone, label } = faces[status];
  if (!acceptedAt) return <StatusBadge tone={tone}>{withUnconfirmed(label, unconfirmed)}</StatusBadge>;
  return (
    <StatusBadge tone="success" icon={PenLine}>
      {status === "valid" ? "Accepted" : "Accepted with problems"}
    </StatusBadge>
  );
}

export function withUnconfirmed(label: string, count = 0): string {
  return count > 0 ? `${label}, ${count.toLocaleString("en")} unconfirmed` : label;
}
