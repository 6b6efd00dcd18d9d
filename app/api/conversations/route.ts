import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { conversationRequestSchema } from "@/lib/agent/conversations";
import { readJson, readQuery } from "@/lib/http/read-body";

const query = z.object({ before: z.string().optional() });

export const GET = route(async ({ request, workspace }) =>
  Response.json(await workspace.agent.list(readQuery(request, query).before)),
);

export const POST = route(async ({ request, workspace }) => {
  const conversation = await workspace.agent.create(await readJson(request, conversationRequestSchema));
  return Response.json(conversation, { status: 201, headers: { location: `/api/conversations/${conversation.id}` } });
});
