import { UI_MESSAGE_STREAM_HEADERS } from "ai";
import type { Agent } from "@/lib/agent/agent";
import { toUiChunks } from "@/lib/agent/ui-chunks";
import { eventStream } from "@/lib/http/event-stream";
import { wantsStream } from "@/lib/http/wants-stream";

type Following = { request: Request; agent: Agent; id: string; after?: number };

/** Streams what a command set off, or answers with the conversation once it has paused or ended. */
export async function respond(following: Following): Promise<Response> {
  const { request, agent, id } = following;
  return wantsStream(request) ? stream(following) : Response.json(await agent.settled(id, request.signal));
}

/** A client that has fallen behind says so with `Last-Event-ID`, and is sent what it missed first. */
export function stream({ request, agent, id, after }: Following): Response {
  const lastSeen = request.headers.get("last-event-id");
  const from = lastSeen && /^\d{1,9}$/.test(lastSeen) ? Number(lastSeen) : after;
  const body = eventStream((signal) => toUiChunks(id, agent.follow(id, { after: from, signal })));
  return new Response(body, { headers: UI_MESSAGE_STREAM_HEADERS });
}
