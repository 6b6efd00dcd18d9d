import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Person } from "@/lib/accounts/person";
import type { Proposal, ToolCall } from "@/lib/approvals/call";
import { AppError, describeIssues } from "@/lib/errors";
import { isDeeperThan } from "@/lib/json/value";
import { checkTextLength, limits } from "@/lib/limits";
import type { InstalledTool } from "@/lib/toolkit/install/install-tool";
import type { Toolbox } from "@/lib/toolkit/toolbox";
import { readCallState } from "./call-table";
import type { CallLog } from "./call-transitions";
import { recordDecision } from "./call-transitions";
import { permissionsOf } from "./permissions";
import { judge, type Policy } from "./policy";

/** Arguments that a person sends. A tool's own schema may take any value, but not every value can be stored. */
export const argumentsSchema = z
  .unknown()
  .refine((input) => !isDeeperThan(input, limits.valueLevels), `is nested more than ${limits.valueLevels} levels deep`);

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

type Decider = { person: Person; toolbox: Toolbox; policy: Policy };

/** Anything thrown here rolls the change back, so the call stays `proposed`. */
export async function decide(context: Decider, log: CallLog, callId: string, request: DecisionRequest) {
  const call = await findWaitingCall(log, callId);
  checkTextLength((request.decision === "reject" ? request.reason : request.answer) ?? "");
  const by = { id: context.person.id, email: context.person.email };
  if (request.decision === "reject") {
    const reason = request.reason || undefined;
    return recordDecision(log, { callId, decision: "reject", summary: call.proposal.summary, by, reason });
  }

  const tool = context.toolbox.find(call.proposal.tool, log.conversation.options.switches);
  refuseIfChanged(tool, call.proposal, request);
  const input = checkInput(tool, request.input === undefined ? call.input : request.input);
  const verdict = judge({ tool, input, policy: context.policy() });
  if (verdict.effect === "deny") throw new AppError("invalid", `A rule denies this call: ${verdict.rule}.`);
  if (tool.question && !request.answer) throw new AppError("invalid", "This call is a question, and needs an answer.");

  const { always, answer } = request;
  if (always && !tool.question) {
    const conversationId = always === "conversation" ? log.conversation.id : null;
    await permissionsOf(log.db, by.id).grant({ tool: tool.name, fingerprint: tool.fingerprint, conversationId });
  }
  const edit = !isDeepStrictEqual(input, call.input) && { input };
  const { summary } = tool.describe(input, await log.messagesFor(tool));
  await recordDecision(log, {
    callId,
    decision: "approve",
    summary,
    by,
    ...edit,
    ...(tool.question ? { answer } : { always }),
  });
}

/**
 * A tool's description or schema can change while its card waits. That is accepted for the app's own tools, which
 * change only when the app is upgraded. It is refused for a remote tool, whose server could be swapping in another
 * action, and for "Always allow", which would then cover a definition that the person never saw.
 */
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

async function findWaitingCall({ db, conversation, calls }: CallLog, callId: string): Promise<ToolCall> {
  const call = calls().find(({ proposal }) => proposal.callId === callId);
  if (call?.state === "proposed") return call;
  const state = call?.state ?? (await readCallState(db, conversation.id, callId));
  if (!state) throw new AppError("not_found", "There is no such call in this conversation.");
  throw new AppError("conflict", `This call has already been decided. Its state is now "${state}".`);
}
