import { z } from "zod";
import { route } from "@/app/api/route-handler";
import { conversationRequestSchema } from "@/lib/agent/conversations";
import { readJson, readQuery } from "@/lib/http/read-body";

const query = z.object({ before: z.string().optional() });

export const GET = route(async ({ request, runtime }) =>
  Response.json(await runtime.agent.list(readQuery(request, query).before)),
);

export const POST = route(async ({ request, runtime }) => {
  const conversation = await runtime.agent.create(await readJson(request, conversationRequestSchema));
  return Response.json(conversation, { status: 201, headers: { location: `/api/conversations/${conversation.id}` } });
});
