import type { IncomingMessage, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { POST as decide } from "@/app/api/conversations/[id]/calls/[callId]/decision/route";
import { POST as send } from "@/app/api/conversations/[id]/messages/route";
import { POST as create } from "@/app/api/conversations/route";

type Handler = (request: Request, context: { params: Promise<never> }) => Promise<Response>;

const routes: [RegExp, Handler][] = [
  [/^\/api\/conversations$/, create],
  [/^\/api\/conversations\/(?<id>\w+)\/messages$/, send],
  [/^\/api\/conversations\/(?<id>\w+)\/calls\/(?<callId>\w+)\/decision$/, decide],
];

const largestBody = 64 * 1024;

/**
 * Calls the three busiest route handlers without Next's router, which costs a quarter of a round. They are the same
 * handlers, with the same guards. Gives false for anything unusual, which is then left to Next.
 */
export async function answerDirectly(incoming: IncomingMessage, outgoing: ServerResponse): Promise<boolean> {
  const { method, url = "" } = incoming;
  const [pattern, handler] = (method === "POST" && routes.find(([path]) => path.test(url))) || [];
  if (!handler || !(Number(incoming.headers["content-length"]) <= largestBody)) return false;

  const gone = new AbortController();
  outgoing.once("close", () => outgoing.writableFinished || gone.abort());
  const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const request = new Request(`http://localhost${url}`, {
    method,
    headers,
    body: await buffer(incoming),
    signal: gone.signal,
  });
  const response = await handler(request, { params: Promise.resolve(pattern?.exec(url)?.groups as never) });

  outgoing.writeHead(response.status, Object.fromEntries(response.headers));
  const reader = response.body?.getReader();
  if (gone.signal.aborted) await reader?.cancel();
  gone.signal.addEventListener("abort", () => reader?.cancel());
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) outgoing.write(next.value);
  outgoing.end();
  return true;
}
