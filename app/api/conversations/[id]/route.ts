import { route } from "@/app/api/route-handler";
import { conversationRequestSchema } from "@/lib/agent/conversations";
import { readJson } from "@/lib/http/read-body";

type Params = { id: string };

export const GET = route<Params>(async ({ params, runtime }) => Response.json(await runtime.agent.get(params.id)));

export const PATCH = route<Params>(async ({ request, params, runtime }) =>
  Response.json(await runtime.agent.update(params.id, await readJson(request, conversationRequestSchema))),
);

export const DELETE = route<Params>(async ({ params, runtime }) => {
  await runtime.agent.remove(params.id);
  return new Response(null, { status: 204 });
});
