import { Clock, type LucideIcon } from "lucide-react";
import type { Tone } from "@/components/shared/status-badge";
import type { DocumentStatus } from "@/lib/batches/batch";

export const statuses: Record<DocumentStatus, { label: string; tone: Tone; icon?: LucideIcon }> = {
  needs_review: { label: "Needs review", tone: "warning" },
  failed: { label: "Failed", tone: "danger" },
  queued: { label: "Waiting", tone: "neutral", icon: Clock },
  cancelled: { label: "Cancelled", tone: "neutral" },
  accepted: { label: "Accepted", tone: "success" },
  valid: { label: "Valid", tone: "success" },
  deleted: { label: "Deleted", tone: "neutral" },
};
