import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { createRuntime } from "@/app/runtime";
import { toSetup } from "@/lib/agent/prompt/setup";
import { readConfig } from "@/lib/config";
import { createTestStore } from "@/testing/test-store";
import type { Scene } from "./measure";
import { report } from "./measure";

/** Real tools: the built-in ones, and four copies each of MCP's two reference servers. */
export async function manyTools({ defer }: Scene): Promise<void> {
  const { settings, remove } = await createTestStore(null);
  const server = (name: string, argument: string) => ({
    command: process.execPath,
    args: [createRequire(import.meta.url).resolve(`@modelcontextprotocol/server-${name}/dist/index.js`), argument],
  });
  const servers = ["a", "b", "c", "d"].flatMap((copy) => [
    [`files_${copy}`, server("filesystem", settings.DATA_DIR)],
    [`demo_${copy}`, server("everything", "stdio")],
  ]);
  const TOOLS_CONFIG = join(settings.DATA_DIR, "countersign.json");
  writeFileSync(TOOLS_CONFIG, JSON.stringify({ mcpServers: Object.fromEntries(servers) }));

  const { toolbox, close } = await createRuntime(readConfig({ ...settings, TOOLS_CONFIG, TOOL_DATA: "sample" }));
  defer({ stop: () => close().then(remove) });
  await Promise.all(toolbox.toolkits.map(({ connection }) => connection?.attempted));
  const tools = toolbox.switchedOn({}).slice(0, 100);

  const tokens = (picked?: Set<string>) => countTokens(JSON.stringify(toSetup(tools, picked)));
  const [first, later, whole] = [tokens(new Set()), tokens(new Set(["convert"])), tokens()];
  report(`Prompt tokens in one request, ${tools.length} tools`, { catalogue: first, "all in full": whole });
  report("The same over a turn with one call", {
    "catalogue (3 requests)": first + 2 * later,
    "all in full (2)": 2 * whole,
  });
}
