import type { InstalledToolkit } from "../install/install-toolkit";
import { checkRules } from "./check-rules";
import { checkName, type Mistake, suggest } from "./config-error";
import type { ToolsConfig } from "./read-tools-config";

/** What in the file fits none of the tools, since a mistyped deny or exclude would silently let a tool through. */
export function findMistakes(config: ToolsConfig, toolkits: InstalledToolkit[]): Mistake[] {
  return [...checkOptions(config, toolkits), ...checkRules(config, toolkits)];
}

function checkOptions(config: ToolsConfig, toolkits: InstalledToolkit[]): Mistake[] {
  const builtIn = toolkits.filter(({ source }) => source === "Built in").map(({ name }) => name);
  return (["toolkits", "mcpServers", "openapi"] as const).flatMap((section) =>
    Object.entries(config[section]).flatMap(([name, { include = [], exclude = [], tools = {} }]) => {
      const toolkit = toolkits.find((one) => one.name === name);
      if (!toolkit || (section === "toolkits" && !builtIn.includes(name))) {
        const mend = toolkit ? "Put these options in that source's own entry." : suggest(name, builtIn);
        return [{ path: [section, name], message: `is not a built-in toolkit. ${mend}` }];
      }
      if (!toolkit.isListed()) return [];
      const check = (key: string, at: PropertyKey, given: string) =>
        checkName([section, name, key, at], "tool", given, toolkit.ownNames());
      return [
        ...include.flatMap((given, index) => check("include", index, given)),
        ...exclude.flatMap((given, index) => check("exclude", index, given)),
        ...Object.keys(tools).flatMap((given) => check("tools", given, given)),
      ];
    }),
  );
}
