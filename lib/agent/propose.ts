import type { Issue } from "@/lib/errors";
import { permissionsFor } from "@/lib/store/permissions";
import type { InstalledTool } from "@/lib/toolkit/install-tool";
import { recordDecision, recordProposal } from "./call-transitions";
import type { Change } from "./change";
import { judge, type PolicyRule } from "./policy";

/** A call whose arguments have passed the tool's schema. */
export type ValidCall = {
  callId: string;
  tool: InstalledTool;
  input: unknown;
  rawArguments?: string;
  coercions?: Issue[];
};

/** Stores each call as a card, and decides at once those that a rule covers. */
export async function propose(change: Change, calls: ValidCall[], policy: PolicyRule[]): Promise<void> {
  const permissions = calls.length > 0 ? await permissionsFor(change.db, change.conversation.id) : [];
  for (const { callId, tool, input, rawArguments, coercions = [] } of calls) {
    const { effect, rule } = judge({ tool, input, policy, permissions });
    const { summary, question } = tool.describe(input);
    await recordProposal(change, {
      callId,
      tool: tool.name,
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
