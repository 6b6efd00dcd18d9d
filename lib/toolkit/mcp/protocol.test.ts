// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the file's own syntax for variables.
import { beforeEach, expect, it, vi } from "vitest";
import { makeTool } from "../testing/make-tool";
import { openConfigured } from "../testing/open-configured";
import { says, startMcp, tool } from "../testing/start-mcp";
import { startServer } from "../testing/start-server";
import { mcpToolkit } from "./mcp-toolkit";

const patiently = { timeout: 20_000 };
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
  [
    "a stream that ends early",
    (_, response) => void response.writeHead(200, { "content-type": "text/event-stream" }).end(),
  ],
  ["a 503", (_, response) => void response.writeHead(503).end()],
])("sends a call once after %s, whatever the server's hints", async (_, call) => {
  const annotations = { readOnlyHint: true, idempotentHint: true };
  const server = await startMcp([tool("a", { annotations })], { "tools/call": call });
  const { run } = await open(server, { defaults: { retries: 3 } });
  expect((await run("a")).error).toContain("may have taken effect");
  expect(server.received("tools/call")).toHaveLength(1);
});

it.each([400, 401, 404, 429])("says that nothing ran when a call is turned away with %d", async (status) => {
  const server = await startMcp([tool("a")], { "tools/call": (_, response) => void response.writeHead(status).end() });
  expect((await (await open(server)).run("a")).error).toContain(`(HTTP ${status}), so nothing ran`);
  expect(server.received("tools/call")).toHaveLength(1);
});

it.each([
  [["Two rows were skipped."], { n: 1 }, { text: "Two rows were skipped.", result: { n: 1 } }],
  [['{"a":1,"n":1}', "Careful."], { n: 1, a: 1 }, { text: "Careful.", result: { n: 1, a: 1 } }],
  [['{ "n": 1 }'], { n: 1 }, { n: 1 }],
  [["hello"], { content: "hello" }, { content: "hello" }],
  [["1", "2"], { result: [1, 2] }, { result: [1, 2] }],
])("gives the model the text %j beside %j only where it says more", async (texts, structuredContent, forModel) => {
  const result = { content: texts.map((text) => ({ type: "text", text })), structuredContent };
  const { run } = await open(await startMcp([tool("a")], { "tools/call": () => result }));
  expect((await run("a")).forModel).toEqual(forModel);
});

it("keeps both parts of an error", async () => {
  const result = says("Refused.", { isError: true, structuredContent: { retryAfter: 5 } });
  const { run } = await open(await startMcp([tool("a")], { "tools/call": () => result }));
  expect((await run("a")).error).toBe('Refused.\n{"retryAfter":5}');
});

it.each(["serverUrl", "httpUrl"])(
  "takes an entry with %s and other clients' keys, and is granted nothing",
  async (key) => {
    const { url } = await startMcp([tool("a"), tool("b")], { "tools/call": () => {} });
    const s = { [key]: url, timeout: 0.05, autoApprove: ["a"], alwaysAllow: [], disabledTools: ["b"] };
    const { run, listing } = await openConfigured({ mcpServers: { s } });
    const warning = expect.stringContaining("mcpServers.s.autoApprove grants nothing");
    expect(listing()).toMatchObject({ toolkits: [{ tools: [{ name: "a", policy: "ask" }] }], warnings: [warning] });
    expect(console.warn).toHaveBeenCalledWith(warning);
    expect((await run("a")).error).toContain("timed out after 50 ms");
  },
);

it("ends its session when it closes", async () => {
  const server = await startMcp([tool("a")]);
  await (await open(server)).toolbox.close();
  expect(server.requests.at(-1)).toMatchObject({ method: "DELETE", headers: { "mcp-session-id": "session-1" } });
});

it("closes while a stream of the older transport has yet to say anything", async () => {
  const { url, requests } = await startServer((_, response) => {
    response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
  });
  const { connection } = mcpToolkit("s", { url, type: "sse" });
  await expect.poll(() => requests, patiently).toHaveLength(1);
  await connection.close();
  expect(connection.health().status).toBe("down");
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
