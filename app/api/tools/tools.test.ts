import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import { startedRuntime } from "@/app/started-runtime";
import { readConfig } from "@/lib/config";
import { fromZod } from "@/lib/json/schema/schema";
import { makeTool } from "@/lib/toolkit/testing/make-tool";
import { testStoreSettings } from "@/testing/open-test-database";
import { startScriptedModel } from "@/testing/scripted-model";
import { writeFiles } from "@/testing/write-files";

const guide = ["docs/tools.md", "docs/policies.md"].map((path) => readFileSync(path, "utf8")).join("\n");
const blocks = (language) =>
  Array.from(guide.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs")), ([, code]) => code);

/** The whole runtime, with this countersign.json and a model that follows the script. */
async function start({ json = {}, script = [], toolkits, env }) {
  const { createRuntime } = await import("@/app/runtime");
  const folder = writeFiles({ "countersign.json": json });
  const model = await startScriptedModel(script);
  const settings = {
    ...(await testStoreSettings()),
    TOOL_DATA: "sample",
    TOOLS_CONFIG: join(folder, "countersign.json"),
  };
  const runtime = await createRuntime(readConfig({ ...settings, ...model.env, ...env }), toolkits);
  startedRuntime.current = Promise.resolve(runtime);
  onTestFinished(() => Promise.all([runtime.close(), model.close()]));
  await Promise.all(runtime.toolbox.toolkits.map(({ connection }) => connection?.attempted));

  const { agent } = runtime;
  const decide = ({ id, calls }, decision) => agent.decide(id, calls.at(-1).id, decision).then(() => agent.settled(id));
  async function say(text) {
    const { id } = await agent.create();
    await agent.send(id, text);
    return agent.settled(id);
  }
  return { agent, model, say, decide };
}

async function request(routes, method, params = {}, body = undefined) {
  const init = {
    method,
    headers: { host: "localhost", "content-type": "application/json" },
    body: typeof body === "string" ? body : JSON.stringify(body),
  };
  const response = await (await routes)[method](new Request("http://localhost/", init), {
    params: Promise.resolve(params),
  });
  return { status: response.status, body: await response.json().catch(() => null) };
}
const tryTool = (name, body) => request(import("./[name]/try/route"), "POST", { name }, body);
const listing = async () => (await request(import("./route"), "GET")).body;
const permissions = async () => (await request(import("../permissions/route"), "GET")).body.permissions;
const approve = { decision: "approve" };

describe("through the agent", () => {
  it("a rejected write leaves no file, and an approved one writes once", async () => {
    const folder = writeFiles({ "tally.txt": "|" });
    const [note, tally] = [join(folder, "note.txt"), join(folder, "tally.txt")];
    const write = { calls: [{ name: "write_file", arguments: { path: note, content: "Hello" } }] };
    const mark = {
      calls: [{ name: "edit_file", arguments: { path: tally, edits: [{ oldText: "|", newText: "||" }] } }],
    };
    const read = { calls: [{ name: "read_text_file", arguments: { path: join(folder, "none.txt") } }] };
    const { say, decide } = await start({
      json: readFileSync("countersign.example.json"),
      env: { FILES_DIR: folder },
      script: [write, { text: "Very well." }, write, mark, read, { text: "Done." }],
    });

    const rejected = await decide(await say("Write a note."), { decision: "reject" });
    expect([rejected.status, rejected.calls[0].state, existsSync(note)]).toEqual(["idle", "rejected", false]);

    const marking = await decide(await say("Write a note, and mark the tally."), approve);
    expect(readFileSync(note, "utf8")).toBe("Hello");
    const clicks = await Promise.allSettled([1, 2, 3].map(() => decide(marking, approve)));
    const [reading, ...others] = clicks.flatMap(({ value }) => value ?? []);
    expect([others, readFileSync(tally, "utf8")]).toEqual([[], "||"]);

    // The server calls this tool read-only, and it still waits.
    expect(reading.calls.at(-1)).toMatchObject({ tool: "read_text_file", state: "proposed" });
    expect((await decide(reading, approve)).calls.at(-1)).toMatchObject({
      state: "failed",
      error: expect.stringContaining("ENOENT"),
    });
    expect((await listing()).warnings).toEqual([]);
  });

  it("ask_user waits for an answer though all is allowed, and the answer is its result", async () => {
    const ask = { name: "ask_user", arguments: { question: "Which peso?", choices: ["MXN", "PHP"] } };
    const json = { policies: [{ effect: "allow", tool: "*" }] };
    const { say, decide, model } = await start({ json, script: [{ calls: [ask] }, { text: "Thanks." }] });
    const asking = await say("Convert pesos.");
    await expect(decide(asking, approve)).rejects.toThrow("needs an answer");
    expect((await decide(asking, { ...approve, answer: "PHP" })).answer.results).toEqual([]);
    expect(model.requests[1].messages.at(-1).content).toBe('{"answer":"PHP"}');
  });
});

describe("the routes", () => {
  it("list what the guide's rules mean for each tool", async () => {
    await start({ json: blocks("json")[0] });
    const tools = Object.fromEntries(
      (await listing()).toolkits.flatMap(({ tools }) => tools.map((tool) => [tool.name, tool])),
    );
    expect(tools).toMatchObject({
      convert: { policy: "ask", conditional: true, rules: [{ text: "allow convert when amount ≤ 1000" }] },
      run_javascript: { policy: "deny", conditional: false },
      add: { policy: "ask", conditional: false, inputSchema: { required: ["a", "b"] } },
    });
    expect((await tryTool("run_javascript", { input: { code: "1" } })).body.calls[0].state).toBe("rejected");
  });

  it("try a tool that is off by default, behind a card and with no model", async () => {
    const { decide, model } = await start({});
    const { status, body } = await tryTool("run_javascript", { input: { code: "6 * 7" } });
    expect([status, body.status]).toEqual([201, "awaiting_approval"]);
    expect((await decide(body, approve)).answer.results).toEqual([{ result: 42, logs: [] }]);
    expect(model.requests).toEqual([]);
  });

  it("leave no conversation behind on bad input", async () => {
    const { agent } = await start({});
    expect(await tryTool("add", { input: { a: 1 } })).toMatchObject({
      status: 422,
      body: { issues: [{ pointer: "/b" }] },
    });
    expect((await tryTool("list_supported", { command: "node" })).status).toBe(422);
    expect((await tryTool("nothing", {})).status).toBe(404);
    expect((await agent.list()).conversations).toEqual([]);
  });

  it("refuse arguments that are nested too deep to store, in a trial or an edit", async () => {
    const tool = makeTool("a", { input: fromZod(z.object({ n: z.unknown().optional() })) });
    await start({ toolkits: [{ name: "kit", description: "A toolkit.", tools: [tool] }] });
    const input = `{"n": ${"[".repeat(100_000)}${"]".repeat(100_000)}}`;
    const refusal = { status: 422, body: { detail: expect.stringContaining("levels deep") } };
    expect(await tryTool("a", `{"input": ${input}}`)).toMatchObject(refusal);

    const { id, calls } = (await tryTool("a", {})).body;
    const route = import("../conversations/[id]/calls/[callId]/decision/route");
    const edit = `{"decision": "approve", "input": ${input}}`;
    expect(await request(route, "POST", { id, callId: calls[0].id }, edit)).toMatchObject(refusal);
  });

  it("show a standing permission as it lapses, and revoke it", async () => {
    const toolkit = { name: "kit", description: "A toolkit.", tools: [makeTool("a")] };
    const { decide } = await start({ toolkits: [toolkit] });
    const state = async () => (await tryTool("a", {})).body.calls[0].state;
    await decide((await tryTool("a", {})).body, { ...approve, always: "everywhere" });
    const [granted] = await permissions();
    expect([granted.status, await state()]).toEqual(["active", "succeeded"]);

    toolkit.tools = [makeTool("a", { description: "Now it deletes." })];
    expect([(await permissions())[0].status, await state()]).toEqual(["lapsed", "proposed"]);

    toolkit.tools = [makeTool("a")];
    const revoke = async () => (await request(import("../permissions/[id]/route"), "DELETE", granted)).status;
    expect([await revoke(), await revoke(), await permissions(), await state()]).toEqual([204, 404, [], "proposed"]);
  });
});

it("the guide's file and line add a tool", async () => {
  const [file, line] = blocks("ts");
  const folder = writeFiles({ "count-words.ts": file, "own-tools.ts": line });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  vi.resetModules();
  vi.doMock("@/tools/own-tools", () => import(join(folder, "own-tools.ts")));

  const call = { name: "count_words", arguments: { text: "one two  three" } };
  const { say, decide } = await start({ script: [{ calls: [call] }, { text: "Three." }] });
  const waiting = await say("Count them.");
  expect(waiting.calls[0].input).toEqual({ text: "one two  three", minLength: 1 });
  expect((await decide(waiting, approve)).answer.results).toEqual([{ count: 3 }]);
});
