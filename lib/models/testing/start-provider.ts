import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { parseJson } from "@/lib/json/exact-number";

export type Responder = (response: ServerResponse) => void;

type Received = { path: string; headers: IncomingHttpHeaders; body: Record<string, unknown> };

/** A loopback server that gives the responses in turn, and then the last one again. Paths without `route` get a 404. */
export async function startProvider(responders: Responder[], route = "") {
  const requests: Received[] = [];
  const server = createServer(async (request, response) => {
    const { url: path = "", headers } = request;
    const body = parseJson(await text(request)) as Received["body"];
    if (!path.includes(route)) return whole({ error: { message: "Not found" } }, 404)(response);
    const count = requests.push({ path, headers, body });
    responders[Math.min(count, responders.length) - 1]?.(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    requests,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

export function whole(body: unknown, status = 200, headers: Record<string, string> = {}): Responder {
  return (response) => {
    response.writeHead(status, { "content-type": "application/json", ...headers });
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  };
}

/** Server-sent events, after which the response ends, stalls or has its connection dropped. */
export function streamed(events: unknown[], then: "end" | "stall" | "drop" = "end"): Responder {
  return (response) => {
    response.writeHead(200, { "content-type": "text/event-stream" });
    response.write(events.map(toEvent).join(""), () => {
      if (then === "end") response.end();
      if (then === "drop") response.destroy();
    });
  };
}

export function toEvent(data: unknown): string {
  return `data: ${typeof data === "string" ? data : JSON.stringify(data)}\n\n`;
}
