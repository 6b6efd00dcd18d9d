import { stream } from "@/app/api/conversations/respond";
import { route } from "@/app/api/route-handler";

export const GET = route<{ id: string }>(async ({ request, params: { id }, workspace: { agent } }) => {
  // A missing conversation has to be a 404, which is too late to say once the stream has begun.
  await agent.checkExists(id);
  return stream({ request, agent, id });
});
