import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createApiKeys } from "@/lib/accounts/api-keys";
import { createPeople } from "@/lib/accounts/people";
import { openDatabase } from "@/lib/store/open-database";
import { type ChatRequest, type ScriptedReply, startScriptedModel } from "@/testing/scripted-model";
import { startApp } from "@/testing/start-app";
import { createTestStore } from "@/testing/test-store";
import type { Scene } from "../speed/measure";

export type Stage = Awaited<ReturnType<typeof setStage>>;

/** `note` says how the work ended, where that is the point. */
export type Outcome = { bytes?: number; note?: string };

export type LoadCase = {
  /** The store that it is about, if it is about one. */
  store?: "SQLite" | "PostgreSQL";
  /** It has no size, and so is run once. */
  isUnsized?: true;
  /** Prepares, at the given share of the full size, and gives the work that is to be measured. */
  prepare(stage: Stage, share: number): Promise<() => Promise<Outcome>>;
};

export const fixture = (name: string) => join(import.meta.dirname, "fixtures", name);

/** The production build on an empty store, with a scripted model, tools that a rule allows, and two people. */
export async function setStage(defer: Scene["defer"]) {
  const store = await createTestStore();
  const folder = mkdtempSync(join(tmpdir(), "countersign-load-"));
  defer({ stop: () => store.remove().then(() => rmSync(folder, { recursive: true })) });
  const db = await openDatabase(store.settings);
  defer({ stop: () => db.destroy() });

  const script = { reply: (_: ChatRequest): ScriptedReply => ({ text: "Done." }) };
  const model = await startScriptedModel((request) => script.reply(request));
  defer({ stop: model.close });

  const TOOLS_CONFIG = join(folder, "countersign.json");
  const allowed = ["add", "dump_bytes", "wait_ms", "block_ms", "*send_bytes", "*freeze"];
  const tools = {
    modules: [fixture("tools.mjs")],
    mcpServers: { unruly: { command: process.execPath, args: [fixture("mcp-server.mjs")] } },
    policies: allowed.map((tool) => ({ effect: "allow", tool })),
  };
  writeFileSync(TOOLS_CONFIG, JSON.stringify(tools));
  const accounts = { AUTH: "accounts", AUTH_SECRET: "0123456789abcdef".repeat(4), REQUESTS_PER_MINUTE: "1000000" };
  const settings = { ...store.settings, ...model.env, ...accounts, TOOLS_CONFIG, MODEL_CONTEXT_TOKENS: "1000000" };
  const app = defer(await startApp({ ...settings, NODE_OPTIONS: `--import=${pathToFileURL(fixture("probe.mjs"))}` }));

  async function addPerson(email: string) {
    const { id } = await createPeople(db).add({ email, password: "a long enough password", isAdmin: false });
    const { key } = await createApiKeys(db).create(id, "bench");
    return { id, key, ...clientOf(app.url, key) };
  }
  const [heavy, other] = [await addPerson("heavy@example.com"), await addPerson("other@example.com")];
  return { app, db, model, script, folder, heavy, other, startInstance: async () => defer(await startApp(settings)) };
}

function clientOf(url: string, key: string) {
  /** Takes a line such as "POST /batches". A form or bytes are sent as they are, and anything else as JSON. */
  async function send(line: string, body?: unknown): Promise<Response> {
    const [method, path] = line.split(" ");
    const isRaw = body instanceof FormData || body instanceof Blob;
    const headers = { authorization: `Bearer ${key}`, ...(!isRaw && { "content-type": "application/json" }) };
    const response = await fetch(`${url}/api${path}`, { method, headers, body: isRaw ? body : JSON.stringify(body) });
    if (!response.ok) throw new Error(`${line} answered ${response.status}: ${await response.text()}`);
    return response;
  }
  return {
    send,
    json: async <Answer = { id: string }>(line: string, body?: unknown): Promise<Answer> =>
      (await send(line, body)).json(),
    /** Reads the answer to its end without keeping it. */
    async bytes(line: string): Promise<number> {
      let bytes = 0;
      for await (const chunk of (await send(line)).body ?? []) bytes += chunk.length;
      return bytes;
    },
  };
}

export async function until(what: string, isSo: () => unknown, everyMs = 50): Promise<void> {
  const deadline = Date.now() + 180_000;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
    await sleep(everyMs);
  }
}
