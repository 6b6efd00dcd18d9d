import { createToolbox, type Toolbox } from "../toolbox";
import type { Toolkit } from "../toolkit";
import type { ToolsConfig } from "./read-tools-config";

export async function openToolbox({
  builtIn,
  toolsConfig,
}: {
  builtIn: Toolkit[];
  toolsConfig: ToolsConfig;
}): Promise<Toolbox> {
  return createToolbox(builtIn, toolsConfig.toolkits);
}
