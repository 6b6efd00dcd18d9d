// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the file's own syntax for variables.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, it, onTestFinished, vi } from "vitest";
import { openConfigured } from "../testing/open-configured";
import { startServer } from "../testing/start-server";

const everything = "node_modules/@modelcontextprotocol/server-everything/dist/index.js";
const overStdio = { command: process.execPath, args: [everything] };
const patiently = { timeout: 20_000 };

async function freePort() {
  const { port, stop } = await startServer(() => {});
  await stop();
  return port;
}

async function serve(transport, port) {
  const child = spawn(process.execPath, [everything, transport], {
    env: { PORT: String(port) },
    stdio: ["ignore", "ignore", "pipe"],
  });
  onTestFinished(() => child.kill("SIGKILL"));
  await new Promise((resolve) => child.stderr.on("data", (chunk) => `${chunk}`.includes(`port ${port}`) && resolve()));
  return child;
}

it.each([
  ["stdio", async () => overStdio],
  ["HTTP", async (port) => (await serve("streamableHttp", port)) && { url: `http://127.0.0.1:${port}/mcp` }],
  ["SSE", async (port) => (await serve("sse", port)) && { type: "sse", url: `http://127.0.0.1:${port}/sse` }],
  ["SSE with no type", async (port) => (await serve("sse", port)) && { url: `http://127.0.0.1:${port}/sse` }],
])("gives text, structured results, images and progress over %s", async (_, start) => {
  const { run, toolbox } = await openConfigured({ mcpServers: { demo: await start(await freePort()) } });
  expect(await run("echo", { message: "hi" })).toMatchObject({ output: { text: "Echo: hi" }, validator: undefined });
  expect(toolbox.find("echo", {}).describe({ message: "hi" }).summary).toBe('Echo Tool on demo: message "hi"');
  expect(toolbox.find("echo", {}).claimsReadOnly).toBe(true);

  const weather = await run("get-structured-content", { location: "Chicago" });
  expect(weather).toMatchObject({ output: { temperature: expect.any(Number) }, validator: "Ajv" });

  const { output, forModel } = await run("get-tiny-image");
  expect(output.attachments).toEqual([{ type: "image", mimeType: "image/png", data: expect.stringMatching(/^iVBOR/) }]);
  expect(JSON.stringify(forModel)).not.toContain("iVBOR");

  const progress = vi.fn();
  await run("trigger-long-running-operation", { duration: 1, steps: 4 }, { progress });
  expect(progress).toHaveBeenCalledWith("1 of 4");
});

it("gives a program only its own env, and strikes what came from variables out of its results", async () => {
  const demo = { ...overStdio, env: { TOKEN: "${DEMO_TOKEN}" } };
  const { run } = await openConfigured({ mcpServers: { demo } }, { env: { DEMO_TOKEN: "tulip-4242" } });
  const seen = JSON.parse((await run("get-env")).output.text);
  expect(seen.TOKEN).toBe("[redacted]");
  expect(seen).not.toHaveProperty("TOOL_DATA");
});

it("fails a call whose HTTP server dies, shows it as down, and reconnects with the same tools", async () => {
  const port = await freePort();
  const child = await serve("streamableHttp", port);
  const { run, health, toolbox } = await openConfigured({
    mcpServers: { demo: { url: `http://127.0.0.1:${port}/mcp` } },
  });
  const echo = toolbox.find("echo", {});

  const exited = once(child, "exit");
  const progress = () => child.kill("SIGKILL");
  const { error } = await run("trigger-long-running-operation", { duration: 20, steps: 200 }, { progress });
  expect(error).toMatch(/demo gave no result.*may have taken effect/);
  await expect.poll(() => health().status, patiently).toBe("down");
  expect((await run("echo", { message: "hi" })).error).toContain("not available");

  await exited;
  await serve("streamableHttp", port);
  await expect.poll(() => health().status, patiently).toBe("ready");
  expect(toolbox.find("echo", {})).toBe(echo);
  expect((await run("echo", { message: "back" })).output).toEqual({ text: "Echo: back" });
});
