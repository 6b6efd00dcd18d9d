import type { Agent } from "@/lib/agent/agent";
import type { Committed } from "@/lib/agent/log/change";
import { toUiChunks } from "@/lib/agent/stream/ui-chunks";
import { eventStreamHeaders, uiMessageStream, wantsStream } from "@/lib/http/event-stream";

type Following = { request: Request; agent: Agent; id: string; committed?: Committed };

/** Streams what a command set off, or answers with the conversation once it has paused or ended. */
export async function respond(following: Following): Promise<Response> {
  const { request, agent, id } = following;
  return wantsStream(request) ? stream(following) : Response.json(await agent.settled(id, request.signal));
}

/** A client that has fallen behind says so with `Last-Event-ID`, and is sent what it missed first. */
export function stream({ request, agent, id, committed }: Following): Response {
  const lastSeen = request.headers.get("last-event-id");
  const after = lastSeen && /^\d{1,9}$/.test(lastSeen) ? Number(lastSeen) : undefined;
  const body = uiMessageStream((signal) => toUiChunks(id, agent.streamTurn(id, { committed, after, signal })));
  return new Response(body, { headers: { ...eventStreamHeaders, "x-vercel-ai-ui-message-stream": "v1" } });
}
