import { respond } from "@/app/api/conversations/respond";
import { unlimitedRoute } from "@/app/api/route-handler";

export const POST = unlimitedRoute<{ id: string }>(async ({ request, params: { id }, workspace: { agent } }) =>
  respond({ request, agent, id, committed: await agent.stop(id) }),
);
