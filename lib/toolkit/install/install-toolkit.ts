import { isIncluded, type ToolkitOptions } from "../config/toolkit-options";
import { redact } from "../remote/redact";
import type { Shared } from "../run/create-runner";
import type { RunGate } from "../run/run-gate";
import type { Tool } from "../tool";
import type { Toolkit, ToolkitHealth } from "../toolkit";
import { type InstalledTool, installTool } from "./install-tool";
import { type Namer, toAcceptable } from "./name-tools";

export type InstalledToolkit = ReturnType<typeof installToolkit>;

/** Joins a toolkit to what countersign.json says of it. The file has the last word. */
export function installToolkit(
  toolkit: Toolkit,
  options: ToolkitOptions,
  { gate, namer }: { gate: RunGate; namer: Namer },
) {
  const { name, connection } = toolkit;
  const { prefix = toolkit.prefix ?? "", include = toolkit.include, secrets = {} } = options;
  const exclude = [...(toolkit.exclude ?? []), ...(options.exclude ?? [])];
  const onByDefault = options.enabled ?? !toolkit.offByDefault;
  const settings = Object.freeze({ ...options.settings, ...secrets });

  let started: Promise<unknown> | undefined;
  let hasStarted = false;
  const shared: Shared = {
    before: toolkit.before,
    after: toolkit.after,
    settings,
    secrets: [...Object.values(secrets), ...(toolkit.secrets ?? [])],
    gate,
    state() {
      started ??= Promise.resolve(settings)
        .then(async (given) => {
          const state = await toolkit.start?.(given);
          hasStarted = true;
          return state;
        })
        .catch((error) => {
          // The next call tries again.
          started = undefined;
          throw error;
        });
      return started;
    },
  };

  const isOffered = (own: string) => isIncluded({ include, exclude }, own);
  const offered = () => toolkit.tools.filter((tool) => isOffered(tool.name));
  const claims = () => offered().map((tool) => ({ toolkit: name, wanted: prefix + tool.name, fixed: !toolkit.source }));
  const ownNames = () => toolkit.allNames ?? toolkit.tools.map((tool) => tool.name);

  // Installing once keeps a tool's breaker, rate limit and cache from call to call.
  const installed = new WeakMap<Tool, InstalledTool>();
  function install(tool: Tool, finalName = prefix + tool.name): InstalledTool {
    const known = installed.get(tool);
    if (known?.name === finalName) return known;
    const configured = { ...toolkit.defaults, ...tool, ...options.defaults, ...options.tools?.[tool.name] };
    const wanted = prefix + tool.name;
    const isRenamed = finalName !== wanted;
    const membership = {
      toolkit: name,
      isRemote: toolkit.source === "MCP" || toolkit.source === "OpenAPI",
      instructions: options.instructions ?? toolkit.instructions,
      onByDefault,
      renamedFrom: isRenamed ? tool.name : undefined,
      formerNames: isRenamed ? [tool.name, wanted, toAcceptable(wanted)] : [],
    };
    const one = installTool({ ...configured, name: finalName }, membership, shared);
    installed.set(tool, one);
    return one;
  }

  return {
    name,
    get description() {
      return toolkit.description;
    },
    onByDefault,
    connection,
    source: toolkit.source ?? ("Built in" as const),
    health(): ToolkitHealth {
      const { status, detail } = connection?.health() ?? { status: "ready" };
      return detail ? { status, detail: redact(detail, { secrets: shared.secrets }) } : { status };
    },
    claims,
    /** As its source has them: before the prefix, and whether included or not. */
    ownNames,
    /** Tools that its source has, but that are excluded or cannot be used. A rule may still name them. */
    unusedNames() {
      const used = new Set(offered().map((tool) => tool.name));
      return ownNames().flatMap((own) => (used.has(own) ? [] : prefix + own));
    },
    /** Whether its tools are known by now. */
    isListed: () => (connection?.health().status ?? "ready") === "ready",

    tools(): InstalledTool[] {
      const names = namer(claims());
      return offered().map((tool, index) => install(tool, names[index]));
    },

    async close(): Promise<void> {
      await connection?.close();
      // A start that has not finished may never do so, and must not hold up the shutdown.
      if (hasStarted) await toolkit.dispose?.(await started);
    },
  };
}

/** A tool on its own becomes a toolkit of the same name, so that it has a switch and can be configured. */
export function toToolkit(entry: Tool | Toolkit): Toolkit {
  return "tools" in entry ? entry : { name: entry.name, description: "", tools: [entry] };
}
