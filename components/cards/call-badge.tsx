import { Ban, Hand, type LucideIcon } from "lucide-react";
import { StatusBadge, type Tone } from "@/components/shared/status-badge";
import type { CallState, Decision } from "@/lib/approvals/call";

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

export function describeDecision(made: Decision): string {
  const { decision, rule, reason, answer, always } = made;
  if (rule) return `${decision === "approve" ? "Allowed" : "Denied"} by the rule “${rule}”`;
  if (decision === "reject") return reason ? `Rejected: ${reason}` : "Rejected, with no reason given";
  if (answer !== undefined) return `Answered: ${answer}`;
  const standing = always && `, and always allowed${always === "conversation" ? " in this conversation" : ""}`;
  return `${"input" in made ? "Edited and approved" : "Approved"}${standing ?? ""}`;
}
