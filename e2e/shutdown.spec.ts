import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { expect } from "@playwright/test";
import { test } from "./support/payments";

/** Sends the start of a request. `finish` sends the rest, and gives all that is heard until the server hangs up. */
async function beginRequest(url, start) {
  const socket = connect(new URL(url).port, "127.0.0.1");
  await once(socket, "connect");
  socket.write(`POST /api/conversations HTTP/1.1\r\nhost: localhost\r\n${start}`);
  return {
    finish(rest) {
      socket.write(rest);
      return text(socket);
    },
  };
}

test("SIGTERM lets calls and requests finish, and takes no more, even on an open connection", async ({ team }) => {
  const app = await team.start();
  const headers = "content-type: application/json\r\ncontent-length: 2\r\n\r\n";
  const [begun, late] = [await beginRequest(app.url, headers), await beginRequest(app.url, "")];
  const { path, decision } = await app.propose("slow payment");
  await app.stream(decision, { decision: "approve" });
  await expect.poll(() => team.runs).toHaveLength(1);

  const ended = app.end("SIGTERM");
  await expect.poll(() => app.send("/health").catch(() => "refused")).toBe("refused");
  const [toBegun, toLate] = await Promise.all([begun.finish("{}"), late.finish(`${headers}{}`)]);
  expect(toBegun).toMatch(/^HTTP\/1.1 201/);
  expect(toLate).toMatch(/^HTTP\/1.1 503.*shutting down/s);
  team.release();
  await ended;
  const next = await team.start();
  expect((await next.json(path)).calls).toMatchObject([{ state: "succeeded" }]);
  expect(team.runs).toHaveLength(1);
});

test("SIGTERM leaves no MCP server behind, even one that would outlive its input", async ({ team }) => {
  const everything = resolve("node_modules/@modelcontextprotocol/server-everything/dist/index.js");
  const args = ["--import", "data:text/javascript,setInterval(() => {}, 1000)", everything];
  const TOOLS_CONFIG = join(team.store.DATA_DIR, "countersign.json");
  writeFileSync(TOOLS_CONFIG, JSON.stringify({ mcpServers: { demo: { command: process.execPath, args } } }));
  const app = await team.start({ TOOLS_CONFIG });
  await expect
    .poll(async () => JSON.stringify(await app.json("/tools")), { timeout: 30_000 })
    .toContain("get-tiny-image");

  const children = execFileSync("ps", ["-A", "-o", "ppid=,pid=,args="], { encoding: "utf8" })
    .split("\n")
    .filter((line) => Number.parseInt(line, 10) === app.pid() && line.includes("server-everything"))
    .map((line) => Number(line.trim().split(/\s+/)[1]));
  expect(children).toHaveLength(1);
  await app.end("SIGTERM");
  expect(() => process.kill(children[0], 0)).toThrow(/ESRCH/);
});
