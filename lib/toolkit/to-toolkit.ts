import type { Tool } from "./tool";
import type { Toolkit } from "./toolkit";

/** A tool on its own becomes a toolkit of the same name, so that it has a switch and can be configured. */
export function toToolkit(entry: Tool | Toolkit): Toolkit {
  return "tools" in entry ? entry : { name: entry.name, description: "", tools: [entry] };
}
