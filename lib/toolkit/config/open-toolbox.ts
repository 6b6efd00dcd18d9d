import { dirname, resolve } from "node:path";
import { messageOf } from "@/lib/errors";
import { createToolbox, type Toolbox } from "../toolbox";
import type { Toolkit } from "../toolkit";
import { configError, describeMistake } from "./config-error";
import { findMistakes } from "./find-mistakes";
import { loadModules } from "./load-modules";
import { findIgnoredGrants } from "./other-clients";
import type { ToolsConfig } from "./read-tools-config";

/** Does not wait for any server. If it throws, it has left none running. */
export async function openToolbox({
  builtIn,
  toolsConfig,
}: {
  builtIn: Toolkit[];
  toolsConfig: ToolsConfig;
}): Promise<Toolbox> {
  const inCode = [...builtIn, ...(await loadModules(toolsConfig))];
  const sources: Toolkit[] = [];
  try {
    refuseNamesakes(inCode, toolsConfig);
    for await (const source of openSources(toolsConfig)) {
      source.secrets = toolsConfig.secrets.filter((one) => one.source === source.name).map(({ value }) => value);
      sources.push(source);
    }
    const { toolkits, mcpServers, openapi, file } = toolsConfig;
    const toolbox = createToolbox([...inCode, ...sources], { ...toolkits, ...mcpServers, ...openapi });
    const mistakes = findMistakes(toolsConfig, toolbox.toolkits);
    if (mistakes.length > 0) throw configError(file, mistakes);
    warnAsServersAnswer(toolbox, toolsConfig);
    return toolbox;
  } catch (error) {
    await Promise.all(sources.map(({ connection }) => connection?.close()));
    throw error;
  }
}

function refuseNamesakes(builtIn: Toolkit[], config: ToolsConfig): void {
  const names = builtIn.map(({ name }) => name);
  for (const section of ["mcpServers", "openapi"] as const) {
    const taken = Object.keys(config[section]).find((name) => names.includes(name));
    const message = "has the name of another toolkit. Rename it.";
    if (taken) throw configError(config.file, [{ path: [section, taken], message }]);
    names.push(...Object.keys(config[section]));
  }
}

/** Each kind's library is loaded only if the file uses it. */
async function* openSources({ file, mcpServers, openapi }: ToolsConfig): AsyncGenerator<Toolkit> {
  const besideFile = (path: string) => resolve(/* turbopackIgnore: true */ dirname(file), path);
  for (const [name, source] of Object.entries(openapi)) {
    const { openApiToolkit } = await import("../openapi/openapi-toolkit");
    const spec = /^https?:\/\//i.test(source.spec) ? source.spec : besideFile(source.spec);
    try {
      yield openApiToolkit(name, { ...source, spec });
    } catch (error) {
      throw configError(file, [{ path: ["openapi", name, "spec"], message: `cannot be used. ${messageOf(error)}` }]);
    }
  }
  for (const [name, server] of Object.entries(mcpServers)) {
    const { mcpToolkit } = await import("../mcp/mcp-toolkit");
    yield mcpToolkit(name, { ...server, cwd: server.cwd && besideFile(server.cwd) });
  }
}

/** Each mistake is named once, as soon as it shows: a server may answer late, or change its tools. */
function warnAsServersAnswer({ toolkits }: Toolbox, config: ToolsConfig): void {
  for (const grant of findIgnoredGrants(config.mcpServers)) console.warn(`${config.file}: ${describeMistake(grant)}`);
  const said = new Set<string>();
  function warnOfMistakes(): void {
    for (const line of findMistakes(config, toolkits).map(describeMistake)) {
      if (!said.has(line)) console.warn(`${config.file}: ${line}`);
      said.add(line);
    }
  }

  for (const { name, health, connection } of toolkits) {
    connection?.onListed(warnOfMistakes);
    void connection?.attempted.then(() => {
      const { status, detail } = health();
      if (status === "down") console.warn(`The toolkit "${name}" is down, and will be tried again. ${detail}`);
    });
  }
}
