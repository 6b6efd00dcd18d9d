import { isDeepStrictEqual } from "node:util";
import type { Issue } from "@/lib/errors";
import type { InstalledTool } from "@/lib/toolkit/install/install-tool";
import { isToolOn } from "@/lib/toolkit/switches";
import type { Call } from "./call";
import { listLatestRuns } from "./call-table";
import type { CallLog } from "./call-transitions";
import { recordDecision, recordProposal } from "./call-transitions";
import { permissionsOf } from "./permissions";
import { judge, type Policy, type Verdict } from "./policy";

/** A call whose arguments have passed the tool's schema. */
export type ValidCall = {
  callId: string;
  tool: InstalledTool;
  input: unknown;
  rawArguments?: string;
  coercions?: Issue[];
};

/** Each tool's latest finished calls, kept so that they are read once for a reply and not for each of its calls. */
type LatestRuns = Map<string, Pick<Call, "state" | "input">[]>;

/** Stores each call as a card, and decides at once those that a rule covers. */
export async function propose(log: CallLog, calls: ValidCall[], policy: Policy): Promise<void> {
  const { id, owner } = log.conversation;
  const permissions = calls.length > 0 ? await permissionsOf(log.db, owner).inForce(id) : [];
  const rules = policy();
  const latestRuns: LatestRuns = new Map();
  for (const { callId, tool, input, rawArguments, coercions = [] } of calls) {
    const verdict = judge({ tool, input, policy: rules, permissions });
    const { effect, rule } =
      (verdict.effect === "allow" && (await reasonToAsk(log, { tool, input }, latestRuns))) || verdict;
    const { summary, question } = tool.describe(input, await log.messagesFor(tool));
    await recordProposal(log, {
      callId,
      tool: tool.name,
      toolkit: tool.toolkit,
      fingerprint: tool.fingerprint,
      input,
      rawArguments,
      coercions,
      summary,
      inputSchema: tool.input.json,
      question,
      claimsReadOnly: tool.claimsReadOnly,
      readsMessages: tool.readsMessages,
      asksModel: tool.asksModel,
      askedBy: effect === "ask" ? rule : undefined,
    });
    if (effect === "ask") continue;
    await recordDecision(log, { callId, decision: effect === "allow" ? "approve" : "reject", summary, rule });
  }
}

/** Why a person must be asked although a rule or permission allows the call, if there is such a reason. */
async function reasonToAsk(
  { db, conversation }: CallLog,
  { tool, input }: Pick<ValidCall, "tool" | "input">,
  latestRuns: LatestRuns,
): Promise<Verdict | undefined> {
  // It may have been switched off while the model was answering.
  if (!isToolOn(conversation.options.switches, tool)) return { effect: "ask", rule: "the tool is switched off" };

  const runs = latestRuns.get(tool.name) ?? (await listLatestRuns(db, conversation.id, tool.name));
  latestRuns.set(tool.name, runs);
  // A failed call may still have taken effect, since a timeout or a lost answer also counts as a failure.
  const last = runs.find((run) => isDeepStrictEqual(run.input, input));
  const isInDoubt = last?.state === "interrupted" || (last?.state === "failed" && !tool.idempotent);
  return isInDoubt ? { effect: "ask", rule: "a call that may have taken effect is not repeated unasked" } : undefined;
}
