import type { Agent } from "@/lib/agent/agent";
import type { Committed } from "@/lib/agent/log/change";
import { toUiChunks } from "@/lib/agent/stream/ui-chunks";
import { eventStreamHeaders, uiMessageStream, wantsStream } from "@/lib/http/event-stream";
import { jsonResponse } from "@/lib/http/json-response";

type Following = { request: Request; agent: Agent; id: string; committed?: Committed };

/** Answers a command at once, or streams what it set off, or waits until the conversation has paused or ended. */
export async function respond(following: Following & { committed: Committed }): Promise<Response> {
  const { request, agent, id, committed } = following;
  if (prefersAsync(request)) {
    const events = await agent.events(id, lastSeen(request) ?? committed.since);
    return jsonResponse({ events }, { status: 202, headers: { "preference-applied": "respond-async" } });
  }
  return wantsStream(request) ? stream(following) : jsonResponse(await agent.settled(id, request.signal));
}

export function stream({ request, agent, id, committed }: Following): Response {
  const after = lastSeen(request);
  const body = uiMessageStream((signal) => toUiChunks(id, agent.streamTurn(id, { committed, after, signal })));
  return new Response(body, { headers: { ...eventStreamHeaders, "x-vercel-ai-ui-message-stream": "v1" } });
}

/** As RFC 7240 has it: the client would rather not wait for the work that follows. */
export function prefersAsync(request: Request): boolean {
  return /\brespond-async\b/i.test(request.headers.get("prefer") ?? "");
}

/** A client that has fallen behind says so with `Last-Event-ID`, and is sent what it missed first. */
function lastSeen(request: Request): number | undefined {
  const seq = request.headers.get("last-event-id");
  return seq && /^\d{1,9}$/.test(seq) ? Number(seq) : undefined;
}
