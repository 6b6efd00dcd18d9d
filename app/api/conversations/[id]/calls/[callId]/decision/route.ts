import { respond } from "@/app/api/conversations/respond";
import { route } from "@/app/api/route-handler";
import { decisionRequestSchema } from "@/lib/approvals/decide";
import { readJson } from "@/lib/http/read-body";

export const POST = route<{ id: string; callId: string }>(async ({ request, params, workspace: { agent } }) => {
  const decision = await readJson(request, decisionRequestSchema);
  return respond({ request, agent, id: params.id, committed: await agent.decide(params.id, params.callId, decision) });
});
