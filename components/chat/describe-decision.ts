import type { Decision } from "@/lib/agent/events";

export function describeDecision(made: Decision): string {
  const { decision, rule, reason, answer, always } = made;
  if (rule) return `${decision === "approve" ? "Allowed" : "Denied"} by the rule “${rule}”`;
  if (decision === "reject") return reason ? `Rejected: ${reason}` : "Rejected, with no reason given";
  if (answer !== undefined) return `Answered: ${answer}`;
  const standing = always && `, and always allowed${always === "conversation" ? " in this conversation" : ""}`;
  return `${"input" in made ? "Edited and approved" : "Approved"}${standing ?? ""}`;
}
