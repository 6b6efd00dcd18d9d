import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { z } from "zod";
import { createRuntime } from "@/app/runtime";
import { readConfig } from "@/lib/config";
import { defineTool } from "@/lib/toolkit/define-tool";
import { defineToolkit } from "@/lib/toolkit/toolkit";
import { testStoreSettings } from "./open-test-database";
import { startScriptedModel } from "./scripted-model";

export const calling = (name, input, more = {}) => ({ calls: [{ name, arguments: input, ...more }] });

/** A tool with a side effect: each run is recorded, and can be held until the test lets it go. */
export function recordingTool(overrides = {}) {
  const runs = [];
  const tool = defineTool({
    name: "pay",
    description: "Pays an amount.",
    input: z.strictObject({ amount: z.number().positive() }),
    output: z.object({ paid: z.number() }),
    ...overrides,
    async run(input, context) {
      runs.push(input);
      await overrides.run?.(input, context);
      return { paid: input.amount };
    },
  });
  return { tool, runs };
}

/** The whole runtime on a real store, with a scripted model over HTTP and one conversation, for one test. */
export async function startAgent({ script = [], tools = [], env = {}, file = {}, options = {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "countersign-"));
  const model = await startScriptedModel(script);
  const TOOLS_CONFIG = join(folder, "countersign.json");
  writeFileSync(TOOLS_CONFIG, JSON.stringify(file));
  const store = await testStoreSettings();
  const config = readConfig({ ...store, TOOL_DATA: "sample", TOOLS_CONFIG, ...model.env, ...env });
  const open = (given) => createRuntime(config, [defineToolkit({ name: "test", description: "Tests.", tools: given })]);

  let runtime = await open(tools);
  onTestFinished(async () => {
    await model.close();
    await runtime.close();
    rmSync(folder, { recursive: true, force: true });
  });
  const { id } = await runtime.agent.create(options);

  async function decide(call, request, conversationId = id) {
    await runtime.agent.decide(conversationId, call.id, request);
    return runtime.agent.settled(conversationId);
  }

  return {
    id,
    requests: model.requests,
    get runtime() {
      return runtime;
    },
    get agent() {
      return runtime.agent;
    },
    async say(text, conversationId = id) {
      await runtime.agent.send(conversationId, text);
      return runtime.agent.settled(conversationId);
    },
    decide,
    /** Another instance on the same store. It sweeps only when the test tells it to. */
    async openInstance() {
      const other = await open(tools);
      onTestFinished(() => other.close());
      return other;
    },
    approve: (call, more = {}) => decide(call, { decision: "approve", ...more }),
    reject: (call, reason) => decide(call, { decision: "reject", reason }),
    events: async (type) => (await runtime.agent.events(id)).filter((event) => !type || event.type === type),
    /** What the model's latest request gave as its calls' results. */
    toolResults: () =>
      model.requests.at(-1).messages.flatMap(({ role, content }) => (role === "tool" ? [content] : [])),
    async restart(nextTools = tools) {
      await runtime.close();
      runtime = await open(nextTools);
      await runtime.start();
    },
  };
}
