import { setTimeout as sleep } from "node:timers/promises";
import { AppError } from "@/lib/errors";
import { logFault } from "@/lib/log";
import type { ToolkitOptions } from "./config/toolkit-options";
import { checkToolkits } from "./install/check-toolkits";
import type { InstalledTool } from "./install/install-tool";
import { installToolkit } from "./install/install-toolkit";
import { createNamer, type Namer } from "./install/name-tools";
import type { CallContext, ToolOutcome } from "./run/create-runner";
import { createRunGate } from "./run/run-gate";
import { isToolOn, type Switches } from "./switches";
import type { Toolkit } from "./toolkit";

export type Toolbox = ReturnType<typeof createToolbox>;

const longestWaitForServerMs = 5000;

/** Every tool that the server has, from whatever source. */
export function createToolbox(definitions: Toolkit[], options: Record<string, ToolkitOptions> = {}) {
  const gate = createRunGate();
  const namer: Namer = createNamer(() => toolkits.flatMap((toolkit) => toolkit.claims()));
  const toolkits = definitions.map((toolkit) => installToolkit(toolkit, options[toolkit.name] ?? {}, { gate, namer }));
  checkToolkits(toolkits);
  let lastWait: Promise<unknown> | undefined;

  /** Names are unique by now, unless a server lists one twice. */
  function all(): InstalledTool[] {
    const byName = Map.groupBy(
      toolkits.flatMap((toolkit) => toolkit.tools()),
      ({ name }) => name,
    );
    return [...byName.values()].flatMap((namesakes) => namesakes.slice(0, 1));
  }

  const named = (name: string) => all().find((tool) => tool.name === name);
  const gone = (name: string) => `The tool ${name} is not available: its server is down, or it has been removed.`;

  return {
    toolkits,
    all,
    switchedOn: (switches: Switches) => all().filter((tool) => isToolOn(switches, tool)),

    find(name: string, switches: Switches): InstalledTool {
      const tool = named(name);
      if (!tool) throw new AppError("invalid", gone(name));
      if (!isToolOn(switches, tool))
        throw new AppError("invalid", `The tool ${name} is switched off in this conversation.`);
      return tool;
    },

    async run(name: string, input: unknown, call: CallContext): Promise<ToolOutcome> {
      return named(name)?.run(input, call) ?? { error: gone(name), forModel: gone(name) };
    },

    /** Waits a little for servers on their first attempt to connect. Unless `afresh`, it joins the last such wait. */
    async connected({ afresh = false } = {}): Promise<void> {
      const connecting = toolkits.filter((toolkit) => toolkit.health().status === "connecting");
      if (connecting.length === 0) return;
      if (afresh || !lastWait) {
        const attempts = Promise.all(connecting.map(({ connection }) => connection?.attempted));
        lastWait = Promise.race([attempts, sleep(longestWaitForServerMs, undefined, { ref: false })]);
      }
      await lastWait;
    },

    async close(): Promise<void> {
      const report = (toolkit: string) => (error: unknown) => logFault("toolkit_close_failed", error, { toolkit });
      await Promise.all(toolkits.map((toolkit) => toolkit.close().catch(report(toolkit.name))));
    },
  };
}
