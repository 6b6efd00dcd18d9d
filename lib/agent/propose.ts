import type { Issue } from "@/lib/errors";
import { permissionsOf } from "@/lib/store/permissions";
import type { InstalledTool } from "@/lib/toolkit/install-tool";
import { recordDecision, recordProposal } from "./call-transitions";
import type { Change } from "./change";
import { hasCall } from "./has-call";
import { judge, type PolicyRule, type Verdict } from "./policy";

/** A call whose arguments have passed the tool's schema. */
export type ValidCall = {
  callId: string;
  tool: InstalledTool;
  input: unknown;
  rawArguments?: string;
  coercions?: Issue[];
  /** It repeats a call whose outcome is unknown. */
  again?: boolean;
};

const askBeforeRepeating: Verdict = { effect: "ask", rule: "an interrupted call is never repeated unasked" };

/** Stores each call as a card, and decides at once those that a rule covers. */
export async function propose(change: Change, calls: ValidCall[], policy: PolicyRule[]): Promise<void> {
  const { id, owner } = change.conversation;
  const permissions = calls.length > 0 ? await permissionsOf(change.db, owner).inForce(id) : [];
  for (const { callId, tool, input, rawArguments, coercions = [], again } of calls) {
    const verdict = judge({ tool, input, policy, permissions });
    const mayRepeat = verdict.effect === "allow" && (again || hasCall(change.turn, "interrupted", tool.name, input));
    const { effect, rule } = mayRepeat ? askBeforeRepeating : verdict;
    const { summary, question } = tool.describe(input);
    await recordProposal(change, {
      callId,
      tool: tool.name,
      toolkit: tool.toolkit,
      input,
      rawArguments,
      coercions,
      summary,
      inputSchema: tool.input.json,
      question,
      claimsReadOnly: tool.claimsReadOnly,
      askedBy: effect === "ask" ? rule : undefined,
    });
    if (effect === "ask") continue;
    await recordDecision(change, { callId, decision: effect === "allow" ? "approve" : "reject", summary, rule });
  }
}
