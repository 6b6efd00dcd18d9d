import { describe, expect, it, onTestFinished } from "vitest";
import { says, startMcp, tool } from "../testing/start-mcp";
import { mcpToolkit } from "./mcp-toolkit";

const patiently = { timeout: 20_000, interval: 10 };

async function connect(server, silenceMs = 60_000) {
  const toolkit = mcpToolkit("s", server, { everyMs: 20, silenceMs });
  onTestFinished(toolkit.connection.close);
  await toolkit.connection.attempted;
  const call = (name, signal = new AbortController().signal) =>
    toolkit.tools.find((one) => one.name === name).run({}, { signal, progress() {} });
  return { call, health: toolkit.connection.health };
}

describe("over HTTP", () => {
  const answering = (status) => (_, response) => void response.writeHead(status).end();

  it.each([
    ["429", answering(429), "ready"],
    ["503", answering(503), "down"],
    ["an error", () => ({ error: { code: -32603, message: "Busy" } }), "down"],
    ["a dropped connection", (_, response) => void response.destroy(), "down"],
  ])("a call finishes though the heartbeat keeps getting %s", async (_, fault, status) => {
    const held = Promise.withResolvers();
    const server = await startMcp([tool("a")], { "tools/call": (_, response, id) => held.resolve({ response, id }) });
    const { call, health } = await connect({ url: server.url });
    const result = call("a");
    const { response, id } = await held.promise;

    const before = server.received("tools/list").length;
    server.methods["tools/list"] = fault;
    await expect.poll(() => server.received("tools/list").length, patiently).toBeGreaterThan(before + 3);
    await expect.poll(() => health().status, patiently).toBe(status);
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify({ jsonrpc: "2.0", id, result: says("done") }));
    expect(await result).toEqual({ text: "done" });
  });

  it.each([
    [503, 1],
    [404, 2],
  ])("after one %d there have been %d sessions", async (status, sessions) => {
    const server = await startMcp([tool("a")]);
    const { call } = await connect({ url: server.url });
    const [list, before] = [server.methods["tools/list"], server.received("tools/list").length];
    server.methods["tools/list"] = (params, response) => {
      server.methods["tools/list"] = list;
      answering(status)(params, response);
    };
    await expect.poll(() => server.received("tools/list").length, patiently).toBeGreaterThan(before + 3);
    expect(await call("a")).toEqual({ text: "ran a" });
    expect(server.received("initialize")).toHaveLength(sessions);
  });
});

describe("a program", () => {
  const program = `
    const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    require("node:readline").createInterface({ input: process.stdin }).on("line", (line) => {
      const { id, method, params } = JSON.parse(line);
      if (params?.name) block({ pid: 0, work: 2500, freeze: Infinity }[params.name]);
      const result = {
        initialize: { protocolVersion: "2025-06-18", capabilities: { tools: {} }, serverInfo: { name: "s", version: "1" } },
        "tools/list": { tools: ["pid", "work", "freeze"].map((name) => ({ name, inputSchema: { type: "object" } })) },
        "tools/call": { content: [{ type: "text", text: String(process.pid) }] },
      }[method];
      if (result) console.log(JSON.stringify({ jsonrpc: "2.0", id, result }));
    });`;
  const start = () => connect({ command: process.execPath, args: ["-e", program] }, 1500);

  it.each([
    ["in a call", (call) => expect(call("freeze", AbortSignal.timeout(50))).rejects.toThrow()],
    ["while idle", (_, pid) => process.kill(pid, "SIGSTOP")],
  ])("that freezes %s is ended and started again", async (_, freeze) => {
    const { call, health } = await start();
    const pid = Number((await call("pid")).text);
    await freeze(call, pid);
    await expect.poll(health, patiently).toEqual({ status: "down", detail: "It has stopped answering." });
    await expect.poll(() => health().status, patiently).toBe("ready");
    expect(Number((await call("pid")).text)).not.toBe(pid);
    expect(() => process.kill(pid, 0)).toThrow();
  });

  it("that answers nothing else while it works on a call is left to finish", async () => {
    const { call } = await start();
    const before = await call("pid");
    expect([await call("work"), await call("pid")]).toEqual([before, before]);
  });
});
