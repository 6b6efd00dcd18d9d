import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { checkTextLength } from "@/lib/check-text-length";
import { AppError, describeIssues } from "@/lib/errors";
import { readCallState } from "@/lib/store/calls";
import { permissionsOf } from "@/lib/store/permissions";
import type { InstalledTool } from "@/lib/toolkit/install-tool";
import { argumentsSchema } from "./arguments-schema";
import { recordDecision } from "./call-transitions";
import type { Change } from "./change";
import type { AgentContext } from "./context";
import type { Proposal } from "./events";
import { judge } from "./policy";
import { findCall, type TurnCall } from "./turn";

export const decisionRequestSchema = z.discriminatedUnion(
  "decision",
  [
    // Strict, or an edit under a misspelt key would be dropped and the original arguments run.
    z.strictObject({
      decision: z.literal("approve"),
      input: argumentsSchema.optional(),
      reason: z.string().nullish().describe("Accepted, so that one form can send either decision, and ignored."),
      answer: z.string().trim().optional(),
      always: z.enum(["conversation", "everywhere"]).optional(),
    }),
    z.object({ decision: z.literal("reject"), reason: z.string().trim().nullish() }),
  ],
  { error: 'The decision must be "approve" or "reject".' },
);

export type DecisionRequest = z.infer<typeof decisionRequestSchema>;

/** Anything thrown here rolls the change back, so the call stays `proposed`. */
export async function decide(context: AgentContext, change: Change, callId: string, request: DecisionRequest) {
  const call = await findWaitingCall(change, callId);
  checkTextLength((request.decision === "reject" ? request.reason : request.answer) ?? "");
  const by = { id: context.person.id, email: context.person.email };
  if (request.decision === "reject") {
    const reason = request.reason || undefined;
    return recordDecision(change, { callId, decision: "reject", summary: call.proposal.summary, by, reason });
  }

  const tool = context.toolbox.find(call.proposal.tool, change.conversation.options.switches);
  refuseIfChanged(tool, call.proposal, request);
  const input = checkInput(tool, request.input === undefined ? call.input : request.input);
  const verdict = judge({ tool, input, policy: context.policy });
  if (verdict.effect === "deny") throw new AppError("invalid", `A rule denies this call: ${verdict.rule}.`);
  if (tool.question && !request.answer) throw new AppError("invalid", "This call is a question, and needs an answer.");

  const { always, answer } = request;
  if (always && !tool.question) {
    const conversationId = always === "conversation" ? change.conversation.id : null;
    await permissionsOf(change.db, by.id).grant({ tool: tool.name, fingerprint: tool.fingerprint, conversationId });
  }
  const edit = !isDeepStrictEqual(input, call.input) && { input };
  const { summary } = tool.describe(input);
  await recordDecision(change, {
    callId,
    decision: "approve",
    summary,
    by,
    ...edit,
    ...(tool.question ? { answer } : { always }),
  });
}

/** An upgrade may reword a tool under a waiting card. A server may not, and no standing permission rests on old words. */
function refuseIfChanged(tool: InstalledTool, card: Proposal, { always }: { always?: string }): void {
  if (tool.fingerprint === card.fingerprint) return;
  if (tool.toolkit === card.toolkit && !tool.isRemote && !always) return;
  throw new AppError(
    "invalid",
    `The tool ${tool.name} has changed since this card was made. Reject it, and ask again.`,
  );
}

export function checkInput(tool: InstalledTool, input: unknown): unknown {
  const checked = tool.check(input);
  if (checked.ok) return checked.value;
  throw new AppError(
    "invalid",
    `The arguments do not fit ${tool.name}. ${describeIssues(checked.issues)}`,
    checked.issues,
  );
}

async function findWaitingCall({ db, conversation, turn }: Change, callId: string): Promise<TurnCall> {
  const call = turn && findCall(turn, callId);
  if (call?.state === "proposed") return call;
  const state = call?.state ?? (await readCallState(db, conversation.id, callId));
  if (!state) throw new AppError("not_found", "There is no such call in this conversation.");
  throw new AppError("conflict", `This call has already been decided. Its state is now "${state}".`);
}
