import { route } from "@/app/api/route-handler";
import { conversationRequestSchema } from "@/lib/agent/conversations";
import { jsonResponse } from "@/lib/http/json-response";
import { readJson } from "@/lib/http/read-body";

type Params = { id: string };

export const GET = route<Params>(async ({ params, workspace }) => jsonResponse(await workspace.agent.get(params.id)));

export const PATCH = route<Params>(async ({ request, params, workspace }) =>
  jsonResponse(await workspace.agent.update(params.id, await readJson(request, conversationRequestSchema))),
);

export const DELETE = route<Params>(async ({ params, workspace }) => {
  await workspace.agent.remove(params.id);
  return new Response(null, { status: 204 });
});
