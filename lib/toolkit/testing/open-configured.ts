import { join } from "node:path";
import { onTestFinished } from "vitest";
import { listTools } from "@/lib/approvals/list-tools";
import { type Environment, readConfig } from "@/lib/config";
import { writeFiles } from "@/testing/write-files";
import { openToolbox } from "../config/open-toolbox";
import { readToolsConfig } from "../config/read-tools-config";
import type { CallContext } from "../run/create-runner";
import type { Toolkit } from "../toolkit";

type Options = { builtIn?: Toolkit[]; env?: Environment; files?: Record<string, unknown> };

/** A toolbox as the server would open it from this countersign.json, once its servers have answered or failed. */
export async function openConfigured(json: unknown, { builtIn = [], env, files }: Options = {}) {
  const TOOLS_CONFIG = join(writeFiles({ "countersign.json": json, ...files }), "countersign.json");
  const toolsConfig = readToolsConfig(readConfig({ TOOLS_CONFIG, ...env }));
  const toolbox = await openToolbox({ builtIn, toolsConfig });
  onTestFinished(toolbox.close);
  await Promise.all(toolbox.toolkits.map(({ connection }) => connection?.attempted));

  const conversation = {
    id: "conv_test",
    owner: "local",
    model: "offline",
    toolData: "sample" as const,
    userMessages: [],
  };
  const context = { callId: "call_test", signal: new AbortController().signal, progress() {}, conversation };
  return {
    toolbox,
    names: () => toolbox.all().map(({ name }) => name),
    health: () => toolbox.toolkits.at(-1)?.health(),
    listing: () => listTools(toolbox, toolsConfig),
    run: (name: string, input: unknown = {}, more?: Partial<CallContext>) =>
      toolbox.run(name, input, { ...context, ...more }),
  };
}
