import { join } from "node:path";
import { expect, it } from "vitest";
import { writeFiles } from "@/testing/write-files";
import { openConfigured } from "../testing/open-configured";
import { startMcp, tool } from "../testing/start-mcp";
import { startServer } from "../testing/start-server";

const refusal = /^big ran, but its result is over the limit of 2 MB/;

/** Its tool gives as many bytes as it is asked for, with ids inside them, and the message's own id comes last. */
function reply(line) {
  const { id, method, params } = JSON.parse(line);
  const text = '"}{"id":0,'.repeat((params?.arguments?.bytes ?? 0) / 10);
  const result = {
    initialize: { protocolVersion: "2025-06-18", capabilities: { tools: {} }, serverInfo: { name: "s", version: "1" } },
    "tools/list": { tools: [{ name: "big", inputSchema: { type: "object" } }] },
    "tools/call": { content: [{ type: "text", text }], _meta: { id: 0 } },
  }[method];
  return result && JSON.stringify({ result, jsonrpc: "2.0", id });
}

function overStdio() {
  const program = `import { createInterface } from "node:readline";
    ${reply}
    for await (const line of createInterface(process.stdin)) console.log(reply(line) ?? "");`;
  return { command: process.execPath, args: [join(writeFiles({ "s.mjs": program }), "s.mjs")] };
}

async function overHttp(type, frame) {
  const { url } = await startServer(({ method, body }, response) => {
    const json = method === "POST" && reply(body);
    if (json) response.writeHead(200, { "content-type": type }).end(frame(json));
    else response.writeHead(method === "POST" ? 202 : 405).end();
  });
  return { url };
}

async function overSse() {
  let stream;
  const { url } = await startServer(({ method, body }, response) => {
    if (method === "GET") {
      stream = response.writeHead(200, { "content-type": "text/event-stream" });
      return void stream.write("event: endpoint\r\ndata: /messages\r\n\r\n");
    }
    const json = reply(body);
    if (json) stream.write(`event: message\r\ndata: ${json}\r\n\r\n`);
    response.writeHead(202).end();
  });
  return { url, type: "sse" };
}

it.each([
  ["a program", overStdio],
  ["JSON over HTTP", () => overHttp("application/json", String)],
  ["events over HTTP", () => overHttp("text/event-stream", (json) => `data: ${json}\n\n`)],
  ["the older transport", overSse],
])("too long a result from %s is refused, and other calls go on", async (_, start) => {
  const { run } = await openConfigured({ mcpServers: { s: await start() } });
  const [huge, large, fair] = await Promise.all([11e6, 3e6, 1e6].map((bytes) => run("big", { bytes })));
  expect([huge.error, large.error]).toEqual([expect.stringMatching(refusal), expect.stringMatching(refusal)]);
  expect(fair.output.text).toHaveLength(1e6);
});

it.each([
  ["application/json", "x".repeat(1e5)],
  ["text/event-stream", `data: ${"x".repeat(1e5)}\n`],
])("an endless reply of %s is refused, and no longer read", async (type, piece) => {
  const closed = Promise.withResolvers();
  function flood(_, response) {
    const write = () => response.write(piece, (error) => error || write());
    response.writeHead(200, { "content-type": type }).on("close", closed.resolve);
    write();
  }
  const { url } = await startMcp([tool("big")], { "tools/call": flood });
  const { run } = await openConfigured({ mcpServers: { s: { url } } });
  expect((await run("big")).error).toMatch(refusal);
  await closed.promise;
});
