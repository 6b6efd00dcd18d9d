import type { ServerResponse } from "node:http";
import { startServer } from "./start-server";

type Handler = (params: Record<string, string>, response: ServerResponse, id: number) => object | undefined;

export const tool = (name: string, more = {}) => ({ name, inputSchema: { type: "object" }, ...more });
export const says = (text: string, more = {}) => ({ content: [{ type: "text", text }], ...more });
const capabilities = { tools: { listChanged: true } };

/** An MCP server over HTTP that lists one tool a page. A handler that returns nothing has answered, or never will. */
export async function startMcp(tools: object[], handlers: Record<string, Handler> = {}) {
  const streams: ServerResponse[] = [];
  let sessions = 0;
  const methods: Record<string, Handler> = {
    initialize(_, response) {
      response.setHeader("mcp-session-id", `session-${++sessions}`);
      return { protocolVersion: "2025-06-18", capabilities, serverInfo: { name: "s", version: "1" } };
    },
    "tools/list": ({ cursor }) => {
      const page = cursor === undefined ? 0 : cursor.length + 1;
      return { tools: tools.slice(page, page + 1), nextCursor: page + 1 < tools.length ? "x".repeat(page) : undefined };
    },
    "tools/call": ({ name }) => says(`ran ${name}`),
    ...handlers,
  };
  const server = await startServer((request, response) => {
    if (request.method === "GET")
      return void streams.push(response.writeHead(200, { "content-type": "text/event-stream" }));
    if (request.method === "DELETE") return void response.writeHead(200).end();
    const { id, method, params = {} } = JSON.parse(request.body);
    if (id === undefined) return void response.writeHead(202).end();
    const result = methods[method]?.(params, response, id);
    return result && { jsonrpc: "2.0", id, ...("error" in result ? result : { result }) };
  });
  const notice = { jsonrpc: "2.0", method: "notifications/tools/list_changed" };
  return {
    ...server,
    streams,
    methods,
    received: (method: string) => server.requests.filter(({ body }) => body && JSON.parse(body).method === method),
    announce: () => streams.at(-1)?.write(`data: ${JSON.stringify(notice)}\n\n`),
  };
}
