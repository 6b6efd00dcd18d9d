// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the file's own syntax for variables.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, it, vi } from "vitest";
import { writeFiles } from "@/testing/write-files";
import { openConfigured } from "../testing/open-configured";
import { mcpToolkit } from "./mcp-toolkit";

const patiently = { timeout: 20_000 };
const script = (code, more = {}) => ({ command: process.execPath, args: ["-e", code], ...more });
const stubborn = 'process.on("SIGTERM", () => {}); setInterval(() => {}, 1000);';
const server = `
  console.log("A banner, which is not JSON.");
  require("node:readline").createInterface({ input: process.stdin }).on("line", (line) => {
    const { id, method, params } = JSON.parse(line);
    if (params?.name === "crash") process.exit(1);
    const result = {
      initialize: { protocolVersion: "2025-06-18", capabilities: { tools: {} }, serverInfo: { name: "s", version: "1" } },
      "tools/list": { tools: ["pid", "crash"].map((name) => ({ name, inputSchema: { type: "object" } })) },
      "tools/call": { content: [{ type: "text", text: String(process.pid) }] },
    }[method];
    if (result) console.log(JSON.stringify({ jsonrpc: "2.0", id, result }));
  });`;

function isRunning(pid) {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

beforeEach(() => void vi.spyOn(console, "warn").mockImplementation(() => {}));

it.each([
  [{ command: "no-such-program" }, 'The command "no-such-program" was not found.'],
  [script("", { cwd: "no-such-folder" }), /"cwd", .*countersign-.*no-such-folder, does not exist/],
  [script('console.error("Bad key", process.env.KEY)', { env: { KEY: "${KEY}" } }), "has exited.\nBad key [redacted]"],
])("says why a program will not run %#", async (s, detail) => {
  const { health } = await openConfigured({ mcpServers: { s } }, { env: { KEY: "tulip-4242" } });
  expect(health()).toHaveProperty("status", "down");
  expect(health().detail).toMatch(detail);
});

it("starts a program again after it dies in a call", async () => {
  const { run, health } = await openConfigured({ mcpServers: { s: script(server) } });
  const first = (await run("pid")).output.text;
  expect((await run("crash")).error).toContain("may have taken effect");
  await expect.poll(() => health().status, patiently).toBe("down");
  await expect.poll(() => health().status, patiently).toBe("ready");
  expect((await run("pid")).output.text).not.toBe(first);
});

it("leaves no process on closing, even one that ignores SIGTERM", async () => {
  const { run, toolbox } = await openConfigured({ mcpServers: { s: script(stubborn + server) } });
  const pid = (await run("pid")).output.text;
  expect(isRunning(pid)).toBe(true);
  await toolbox.close();
  expect(isRunning(pid)).toBe(false);
});

it("leaves no process on closing while it is still connecting", async () => {
  const cwd = writeFiles();
  const silent = 'require("node:fs").writeFileSync("pid", String(process.pid)); setInterval(() => {}, 1000);';
  const { connection } = mcpToolkit("s", script(silent, { cwd }));
  await expect.poll(() => existsSync(join(cwd, "pid")), patiently).toBe(true);
  expect(connection.health().status).toBe("connecting");
  await connection.close();
  expect(isRunning(readFileSync(join(cwd, "pid"), "utf8"))).toBe(false);
});
