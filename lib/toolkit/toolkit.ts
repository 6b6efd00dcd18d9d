import type { RunOptions } from "./run/run-options";
import type { Tool, ToolContext } from "./tool";

export type ToolkitHealth = { status: "ready" | "connecting" | "down"; detail?: string };

/** A server behind a toolkit. Such a toolkit's `tools` is a getter, and changes as the server comes and goes. */
export type Connection = {
  health(): ToolkitHealth;
  /** Resolves when the first attempt to connect has worked or failed. Never rejects. */
  attempted: Promise<void>;
  /** The listener is called whenever the server has listed its tools. */
  onListed(listener: () => void): void;
  close(): Promise<void>;
};

type HookCall<State> = { tool: string; input: unknown; context: ToolContext<State> };

/** Tools that belong together, and what they share. */
export type Toolkit<State = unknown> = {
  name: string;
  description: string;
  tools: Tool<State>[];
  /** Added to the system prompt while any of its tools is on. */
  instructions?: string;
  /** Put before each tool's name. */
  prefix?: string;
  /** Tool names, before the prefix; `*` matches anything. Exclude wins. */
  include?: string[];
  exclude?: string[];
  defaults?: RunOptions;
  offByDefault?: boolean;
  /** Where it comes from, for the tools page. Code in tools/ leaves it out. */
  source?: "MCP" | "OpenAPI";
  connection?: Connection;
  /** Every tool that its source has, where `tools` holds only those that are included. */
  allNames?: string[];
  /** Values to strike out of its tools' results and errors. */
  secrets?: string[];
  /** Called once, before the first run of any of its tools. */
  start?(settings: ToolContext["settings"]): State | Promise<State>;
  /** Called at shutdown, if it was started. */
  dispose?(state: State): void | Promise<void>;
  /** Throwing here fails the call before the tool runs. */
  before?(call: HookCall<State>): void | Promise<void>;
  after?(call: HookCall<State> & { outcome: { output: unknown } | { error: string } }): void | Promise<void>;
};

export function defineToolkit<State = unknown>(toolkit: Toolkit<State>): Toolkit {
  // The state's type matters only between a toolkit and its own tools, and that has now been checked.
  return toolkit as Toolkit;
}
