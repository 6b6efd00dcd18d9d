// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the file's own syntax for variables.
import { beforeEach, expect, it, vi } from "vitest";
import { makeTool } from "../testing/make-tool";
import { openConfigured } from "../testing/open-configured";
import { startServer } from "../testing/start-server";

const patiently = { timeout: 20_000 };
const tool = (name, more = {}) => ({ name, inputSchema: { type: "object" }, ...more });
const says = (text, more = {}) => ({ content: [{ type: "text", text }], ...more });
const capabilities = { tools: { listChanged: true } };

/** An MCP server over HTTP that lists one tool a page. A handler that returns nothing has answered, or never will. */
async function startMcp(tools, handlers = {}) {
  const streams = [];
  const methods = {
    initialize: () => ({ protocolVersion: "2025-06-18", capabilities, serverInfo: { name: "s", version: "1" } }),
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
    const { id, method, params = {} } = JSON.parse(request.body);
    if (id === undefined) return void response.writeHead(202).end();
    const result = methods[method](params, response);
    return result && { jsonrpc: "2.0", id, ...(result.error ? result : { result }) };
  });
  const notice = { jsonrpc: "2.0", method: "notifications/tools/list_changed" };
  return {
    ...server,
    streams,
    received: (method) => server.requests.filter(({ body }) => body && JSON.parse(body).method === method),
    announce: () => streams.at(-1).write(`data: ${JSON.stringify(notice)}\n\n`),
  };
}

const open = ({ url }, more = {}, options) => openConfigured({ mcpServers: { s: { url, ...more } } }, options);

beforeEach(() => void vi.spyOn(console, "warn").mockImplementation(() => {}));

it("reads every page, even after an empty cursor, and sends its headers", async () => {
  const server = await startMcp([tool("a"), tool("b"), tool("c")]);
  const { names } = await open(server, { headers: { Authorization: "Bearer ${KEY}" } }, { env: { KEY: "tulip-4242" } });
  expect(names()).toEqual(["a", "b", "c"]);
  expect(new Set(server.requests.map(({ headers }) => headers.authorization))).toEqual(new Set(["Bearer tulip-4242"]));
});

it("follows a change of the list, and keeps the tools that did not change", async () => {
  const tools = [tool("same"), tool("changes"), tool("goes")];
  const server = await startMcp(tools);
  const { names, toolbox } = await open(server);
  const [same, changes] = toolbox.all();
  tools.splice(1, 2, tool("changes", { description: "Now it deletes." }), tool("comes"));
  await expect.poll(() => server.streams.length, patiently).toBe(1);
  server.announce();
  await expect.poll(names, patiently).toEqual(["same", "changes", "comes"]);
  expect(toolbox.all()[0]).toBe(same);
  expect(toolbox.all()[1].fingerprint).not.toBe(changes.fingerprint);
});

it("hides no tool behind another's name, and keeps names while a server is down", async () => {
  const [one, two] = [await startMcp([tool("add"), tool("echo"), tool("fs.read")]), await startMcp([tool("echo")])];
  const builtIn = [{ name: "sums", description: "Sums.", tools: [makeTool("add")] }];
  const { names, run } = await openConfigured(
    { mcpServers: { one: { url: one.url }, two: { url: two.url } } },
    { builtIn },
  );
  expect(names()).toEqual(["add", "one_add", "one_echo", "fs_read", "two_echo"]);
  expect((await run("fs_read")).output).toEqual({ text: "ran fs.read" });
  await one.stop();
  await run("one_echo");
  await expect.poll(names, patiently).toEqual(["add", "two_echo"]);
});

it("leaves out only the tool whose schema is unusable, and says so", async () => {
  const broken = tool("broken", { inputSchema: { type: "object", properties: { a: { type: "text" } } } });
  const { names, health } = await open(await startMcp([broken, tool("fine")]));
  expect(names()).toEqual(["fine"]);
  expect(health()).toEqual({ status: "ready", detail: expect.stringMatching(/^broken is left out.*\/properties\/a/) });
});

it.each([
  [says("No such row.", { isError: true }), { error: "No such row." }],
  [{ error: { code: -32602, message: "Unknown tool" } }, { error: "s refused the call: Unknown tool" }],
  [says("", { structuredContent: { n: "one" } }), { error: expect.stringMatching(/ran, but.*\/n/) }],
  [says("1"), { error: expect.stringContaining("no structured result") }],
  [
    { content: [{ type: "image", mimeType: "image/png", data: "AAAA" }], structuredContent: { n: 1 } },
    { output: { result: { n: 1 }, attachments: [{ data: "AAAA" }] }, validator: "Ajv" },
  ],
])("reads result %#", async (result, outcome) => {
  const outputSchema = { type: "object", properties: { n: { type: "number" } } };
  const { run } = await open(await startMcp([tool("a", { outputSchema })], { "tools/call": () => result }));
  expect(await run("a")).toMatchObject(outcome);
});

it.each([
  ["a dropped connection", (_, response) => void response.destroy()],
  ["a lost session", (_, response) => void response.writeHead(404).end()],
  ["a 503", (_, response) => void response.writeHead(503).end()],
])("sends a call once after %s, whatever the server's hints", async (_, call) => {
  const annotations = { readOnlyHint: true, idempotentHint: true };
  const server = await startMcp([tool("a", { annotations })], { "tools/call": call });
  const { run } = await open(server, { defaults: { retries: 3 } });
  expect((await run("a")).error).toContain("may have taken effect");
  expect(server.received("tools/call")).toHaveLength(1);
});

it("tells the server when a call times out", async () => {
  const server = await startMcp([tool("a")], { "tools/call": () => {} });
  const { run } = await open(server, { defaults: { timeoutMs: 50 } });
  expect((await run("a")).error).toContain("timed out");
  await expect.poll(() => server.received("notifications/cancelled"), patiently).toHaveLength(1);
});

it("speaks to a server that has only the protocol without a handshake", async () => {
  const complete = { resultType: "complete", ttlMs: 0, cacheScope: "private" };
  const server = await startMcp([], {
    initialize: () => ({ error: { code: -32601, message: "Method not found" } }),
    "server/discover": () => ({ ...complete, supportedVersions: ["2026-07-28"], capabilities: { tools: {} } }),
    "tools/list": () => ({ ...complete, tools: [tool("a")] }),
    "tools/call": () => says("new", { resultType: "complete" }),
  });
  expect((await (await open(server)).run("a")).output).toEqual({ text: "new" });
});

it("says when its key is refused", async () => {
  const { health } = await open(await startServer((_, response) => void response.writeHead(401).end()));
  expect(health()).toEqual({ status: "down", detail: 'It answered HTTP 401. Check its "headers".' });
});

it("warns of a name in the file that the server turns out not to have", async () => {
  const { listing } = await open(await startMcp([tool("drop_table")]), { exclude: ["drop_tabel"] });
  expect(listing().warnings).toEqual([expect.stringMatching(/mcpServers.s.exclude\[0\].*"drop_table"\?/)]);
});
