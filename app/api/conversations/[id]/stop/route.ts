import { respond } from "@/app/api/conversations/respond";
import { route } from "@/app/api/route-handler";

export const POST = route<{ id: string }>(async ({ request, params: { id }, workspace: { agent } }) =>
  respond({ request, agent, id, committed: await agent.stop(id) }),
);
