import { Ban, Hand, type LucideIcon } from "lucide-react";
import { StatusBadge, type Tone } from "@/components/shared/status-badge";
import type { CallState } from "@/lib/agent/conversation";

const faces: Record<CallState, { label: string; tone: Tone; icon?: LucideIcon }> = {
  proposed: { label: "Waiting for you", tone: "warning", icon: Hand },
  running: { label: "Running", tone: "busy" },
  succeeded: { label: "Succeeded", tone: "success" },
  failed: { label: "Failed", tone: "danger" },
  interrupted: { label: "Interrupted", tone: "warning" },
  rejected: { label: "Rejected", tone: "neutral", icon: Ban },
  superseded: { label: "Superseded", tone: "neutral" },
};

export function CallBadge({ state }: { state: CallState }) {
  const { label, ...face } = faces[state];
  return <StatusBadge {...face}>{label}</StatusBadge>;
}
