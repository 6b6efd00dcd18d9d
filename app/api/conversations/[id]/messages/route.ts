import { z } from "zod";
import { respond } from "@/app/api/conversations/respond";
import { route } from "@/app/api/route-handler";
import { readJson } from "@/lib/http/read-body";

const body = z.object({ text: z.string() });

export const POST = route<{ id: string }>(async ({ request, params: { id }, workspace: { agent } }) => {
  const { text } = await readJson(request, body);
  return respond({ request, agent, id, after: await agent.send(id, text) });
});
