import type { Shared } from "./create-runner";
import { type InstalledTool, installTool } from "./install-tool";
import { matchesName } from "./matches-name";
import type { RunGate } from "./run-gate";
import type { Tool } from "./tool";
import type { Toolkit, ToolkitHealth } from "./toolkit";
import type { ToolkitOptions } from "./toolkit-options";

export type InstalledToolkit = ReturnType<typeof installToolkit>;

/** Joins a toolkit to what countersign.json says of it. The file has the last word. */
export function installToolkit(toolkit: Toolkit, options: ToolkitOptions, gate: RunGate) {
  const { name, description, connection } = toolkit;
  const { prefix = toolkit.prefix ?? "", include = toolkit.include ?? ["*"], secrets = {} } = options;
  const exclude = [...(toolkit.exclude ?? []), ...(options.exclude ?? [])];
  const onByDefault = options.enabled ?? !toolkit.offByDefault;
  const settings = Object.freeze({ ...options.settings, ...secrets });

  let started: Promise<unknown> | undefined;
  const shared: Shared = {
    before: toolkit.before,
    after: toolkit.after,
    settings,
    secrets: [...Object.values(secrets), ...(toolkit.secrets ?? [])],
    gate,
    state() {
      started ??= Promise.resolve(settings)
        .then((given) => toolkit.start?.(given))
        .catch((error) => {
          // The next call tries again.
          started = undefined;
          throw error;
        });
      return started;
    },
  };

  // Installing once keeps a tool's breaker, rate limit and cache from call to call.
  const installed = new WeakMap<Tool, InstalledTool>();
  function install(tool: Tool): InstalledTool {
    const configured = { ...toolkit.defaults, ...tool, ...options.defaults, ...options.tools?.[tool.name] };
    const membership = { toolkit: name, instructions: options.instructions ?? toolkit.instructions, onByDefault };
    const one = installed.get(tool) ?? installTool({ ...configured, name: prefix + tool.name }, membership, shared);
    installed.set(tool, one);
    return one;
  }

  const isNamedIn = (patterns: string[], tool: Tool) => patterns.some((pattern) => matchesName(pattern, tool.name));

  return {
    name,
    description,
    onByDefault,
    connection,
    source: toolkit.source ?? ("Built in" as const),
    health: (): ToolkitHealth => connection?.health() ?? { status: "ready" },
    tools: () => toolkit.tools.filter((tool) => isNamedIn(include, tool) && !isNamedIn(exclude, tool)).map(install),

    async close(): Promise<void> {
      await connection?.close();
      if (started) await toolkit.dispose?.(await started);
    },
  };
}
