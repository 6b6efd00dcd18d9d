import { respond } from "@/app/api/conversations/respond";
import { unlimitedRoute } from "@/app/api/route-handler";
import { decisionRequestSchema } from "@/lib/approvals/decide";
import { readJson } from "@/lib/http/read-body";

export const POST = unlimitedRoute<{ id: string; callId: string }>(async (context) => {
  const { request, params, runtime, person } = context;
  const { agent } = context.workspace;
  const reading = readJson(request, decisionRequestSchema);
  // Only a rejection is free of the rate limit. A body that cannot be read counts like an approval.
  const isRejection = (await reading.catch(() => undefined))?.decision === "reject";
  if (!isRejection) await runtime.accounts.admit(person);
  const decision = await reading;
  return respond({ request, agent, id: params.id, committed: await agent.decide(params.id, params.callId, decision) });
});
