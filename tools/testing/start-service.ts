import { startServer } from "@/lib/toolkit/testing/start-server";

/** A string body is sent as it is; `hang` never answers. */
export type ServiceReply = { status?: number; body: unknown } | "hang";

/** An outside service on loopback, for the length of one test. */
export async function startService(answer: (url: URL) => ServiceReply) {
  const requests: URL[] = [];
  const server = await startServer((request, response) => {
    const url = new URL(request.url ?? "", "http://service");
    requests.push(url);
    const reply = answer(url);
    if (reply === "hang") return;
    response.writeHead(reply.status ?? 200, { "content-type": "application/json" });
    response.end(typeof reply.body === "string" ? reply.body : JSON.stringify(reply.body));
  });
  return { url: server.url, requests, close: server.stop };
}
