import { respond } from "@/app/api/conversations/respond";
import { messageBody } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

export const POST = route<{ id: string }>(async ({ request, params: { id }, workspace: { agent } }) => {
  const { text } = await readJson(request, messageBody);
  return respond({ request, agent, id, committed: await agent.send(id, text) });
});
