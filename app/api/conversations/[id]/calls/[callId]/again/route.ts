import { respond } from "@/app/api/conversations/respond";
import { route } from "@/app/api/route-handler";

export const POST = route<{ id: string; callId: string }>(async ({ request, params, workspace: { agent } }) =>
  respond({ request, agent, id: params.id, committed: await agent.proposeAgain(params.id, params.callId) }),
);
