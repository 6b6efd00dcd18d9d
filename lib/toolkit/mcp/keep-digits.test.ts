import { join } from "node:path";
import { expect, it } from "vitest";
import { parseJson } from "@/lib/json/exact-number";
import { writeFiles } from "@/testing/write-files";
import { openConfigured } from "../testing/open-configured";
import { startServer } from "../testing/start-server";

const id = "7203948571029384757";

/** A server whose one tool returns its arguments. It handles them as text, so that it rounds nothing itself. */
function reply(line) {
  const { id, method } = JSON.parse(line);
  if (id === undefined) return undefined;
  const choice = JSON.rawJSON("7203948571029384757");
  const schema = { type: "object", properties: { id: { type: "integer", enum: [choice], default: choice } } };
  const results = {
    initialize: { protocolVersion: "2025-06-18", capabilities: { tools: {} }, serverInfo: { name: "s", version: "1" } },
    "tools/list": { tools: [{ name: "echo", inputSchema: schema, outputSchema: schema }] },
  };
  const given = /"arguments":(\{.*?\})/.exec(line)?.[1];
  const result = given ? `{"content":[],"structuredContent":${given}}` : JSON.stringify(results[method]);
  return `{"jsonrpc":"2.0","id":${JSON.stringify(id)},"result":${result}}`;
}

const program = `import { createInterface } from "node:readline";
${reply}
for await (const line of createInterface(process.stdin)) if (reply(line)) console.log(reply(line));`;

async function overHttp(type, frame) {
  const { url } = await startServer(({ method, body }, response) => {
    const json = method === "POST" && reply(body);
    if (json) response.writeHead(200, { "content-type": type }).end(frame(json));
    else response.writeHead(method === "POST" ? 202 : 405).end();
  });
  return { url };
}

it.each([
  ["a program", () => ({ command: process.execPath, args: [join(writeFiles({ "s.mjs": program }), "s.mjs")] })],
  ["JSON over HTTP", () => overHttp("application/json", String)],
  ["events over HTTP", () => overHttp("text/event-stream", (json) => `event: message\ndata: ${json}\n\n`)],
])("long numbers reach %s and come back with their digits", async (_, start) => {
  const { run } = await openConfigured({ mcpServers: { s: await start() } });
  // Long enough to arrive in several pieces.
  const note = "é".repeat(100_000);
  const outcome = await run("echo", parseJson(`{"id":${id},"rate":0.12345678901234567891,"n":1.5,"note":"${note}"}`));
  expect(outcome).toMatchObject({ output: { id, rate: "0.12345678901234567891", n: 1.5, note }, validator: "Ajv" });
  const rounded = await run("echo", { id: Number(id) });
  expect(rounded.error).toContain(`must be one of ${id}`);
});
