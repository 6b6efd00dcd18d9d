import { conversationsQuery } from "@/app/api/request-schemas";
import { route } from "@/app/api/route-handler";
import { conversationRequestSchema } from "@/lib/agent/conversations";
import { readJson, readQuery } from "@/lib/http/read-body";

export const GET = route(async ({ request, workspace }) =>
  Response.json(await workspace.agent.list(readQuery(request, conversationsQuery).before)),
);

export const POST = route(async ({ request, workspace }) => {
  const conversation = await workspace.agent.create(await readJson(request, conversationRequestSchema));
  return Response.json(conversation, { status: 201, headers: { location: `/api/conversations/${conversation.id}` } });
});
