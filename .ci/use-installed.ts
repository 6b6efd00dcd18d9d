// Uses an installed copy as a person would. Arguments: the command, and an empty folder to run it in.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { makePdf } from "../lib/documents/testing/make-pdf";
import manifest from "../package.json" with { type: "json" };
import { createTestStore } from "../testing/test-store";

const [command = "", cwd = ""] = process.argv.slice(2);
const store = await createTestStore();
const { PATH, HOME } = process.env;
const env = { PATH, HOME, DATABASE_URL: store.settings.DATABASE_URL } as unknown as NodeJS.ProcessEnv;

const order = "2 keyboards at 40 USD each, total 80 USD";
const pdf = makePdf([[[50, 800, order]]]);
const everything = resolve("node_modules/@modelcontextprotocol/server-everything/dist/index.js");
const files = {
  ".env": "PORT=0\nTOOL_DATA=sample\n",
  "order.pdf": pdf,
  "order.eml": `From: someone@example.com\nContent-Type: text/html\n\n<p>${order}</p>`,
  "order.csv": "item,qty,price\nkeyboard,2,40 USD\nTotal,,80 USD",
  "my-tools.ts": `export default ({ z, defineTool }) => defineTool({
    name: "double", description: "Doubles a number.", input: z.object({ n: z.number() }), output: z.number(),
    run: ({ n }: { n: number }) => n * 2,
  });`,
  "countersign.json": JSON.stringify({
    modules: ["./my-tools.ts"],
    mcpServers: { everything: { command: "node", args: [everything], include: ["echo"] } },
  }),
};

function tryCommands(): void {
  const run = (args: string[], input = "") =>
    execFileSync(command, args, { cwd, env, input, stdio: "pipe" }).toString();
  assert.equal(run(["--version"]).trim(), manifest.version);
  assert.equal(JSON.parse(run(["extract"], order)).data.total, 80);
  for (const file of ["order.pdf", "order.eml", "order.csv"]) {
    assert.equal(JSON.parse(run(["extract", file])).data.total, 80, file);
  }
  assert(!existsSync(join(cwd, ".data")), "extract stores nothing");
  assert.match(run(["doctor"]), /passed/);
  assert.match(run(["eval"]), /offline/);
  assert.match(run(["user", "add", "someone@example.com"], "a long enough password"), /Added/);
  assert.match(run(["backup", "copy"]), /backed up/);
  assert(existsSync(join(cwd, store.settings.DATABASE_URL ? "copy" : ".data")), "files go where it is run");
}

async function tryPages(url: string): Promise<void> {
  const assets = new Set<string>();
  for (const page of ["/", "/c/any", "/extract", "/batches", "/tools", "/settings", "/robots.txt"]) {
    const response = await fetch(url + page);
    assert.equal(response.status, 200, page);
    for (const [path] of (await response.text()).matchAll(/\/_next\/static\/[^"\\]+/g)) assets.add(path);
  }
  assert.match([...assets].join(" "), /\.js\b/);
  assert.match([...assets].join(" "), /\.css\b/);
  for (const path of assets) assert.equal((await fetch(url + path, { method: "HEAD" })).status, 200, path);
}

async function tryApi(url: string): Promise<void> {
  async function post(path: string, content: object) {
    const [type, body] = Buffer.isBuffer(content)
      ? ["application/pdf", new Uint8Array(content)]
      : ["application/json", JSON.stringify(content)];
    const response = await fetch(`${url}/api/${path}`, { method: "POST", headers: { "content-type": type }, body });
    assert(response.ok, `${path}: ${await response.clone().text()}`);
    return response.json();
  }
  async function approve({ id, calls }: { id: string; calls: { id: string }[] }) {
    const [call] = (await post(`conversations/${id}/calls/${calls[0]?.id}/decision`, { decision: "approve" })).calls;
    assert.equal(call.state, "succeeded", call.error);
    return call;
  }
  const tryTool = async (name: string, input: object) => approve(await post(`tools/${name}/try`, { input }));

  const { id } = await post("conversations", {});
  const proposed = await post(`conversations/${id}/messages`, { text: "Convert 100 USD to THB" });
  assert.equal((await approve(proposed)).tool, "convert");
  assert.equal((await post("extractions", { text: order })).data.total, 80);
  assert.equal((await post("extractions", pdf)).data.total, 80);
  assert.equal((await tryTool("run_javascript", { code: "6 * 7" })).output.result, 42);
  assert.equal((await tryTool("double", { n: 21 })).output, 42);
  assert.match(JSON.stringify((await tryTool("echo", { message: "ping" })).output), /ping/);
}

async function tryServer(): Promise<void> {
  const server = spawn(command, { cwd, env, stdio: ["ignore", "pipe", "inherit"], timeout: 300_000 });
  const closed = once(server, "close");
  try {
    let url: string | undefined;
    for await (const line of createInterface(server.stdout)) {
      url = /ready at (\S+)/.exec(line)?.[1];
      if (url) break;
    }
    server.stdout.resume();
    assert(url, "it starts");
    await tryPages(url);
    await tryApi(url);
  } finally {
    server.kill();
    await closed;
  }
  assert.equal(server.exitCode, 0, "it stops in good order");
}

try {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  tryCommands();
  await tryServer();
} finally {
  await store.remove();
}
