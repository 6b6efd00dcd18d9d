import type { PolicyRule } from "@/lib/toolkit/config/policy-schema";
import type { InstalledToolkit } from "../install/install-toolkit";
import type { Mistake } from "./config-error";
import { nearestName, suggest } from "./config-error";
import type { ToolsConfig } from "./read-tools-config";
import { matchesName } from "./toolkit-options";

/**
 * Names in the file that match nothing, since a mistyped deny or exclude would silently let a tool through.
 * A server that has not listed its tools gets the benefit of the doubt.
 */
export function findUnknownNames(config: ToolsConfig, toolkits: InstalledToolkit[]): Mistake[] {
  const inPolicies = config.policies.flatMap((rule, index) =>
    checkRule(rule, toolkits, config.disabled).map(({ path, message }) => ({
      path: ["policies", index, ...path],
      message,
    })),
  );
  return [...checkOptions(config, toolkits), ...inPolicies];
}

const isListed = (toolkit: InstalledToolkit) => toolkit.health().status === "ready";

function unknown(path: Mistake["path"], kind: string, given: string, known: string[]): Mistake[] {
  if (given === "*" || known.some((name) => matchesName(given, name))) return [];
  return [{ path, message: `names "${given}", but there is no such ${kind}. ${suggest(given, known)}` }];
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
      if (!isListed(toolkit)) return [];
      const check = (key: string, at: PropertyKey, given: string) =>
        unknown([section, name, key, at], "tool", given, toolkit.ownNames());
      return [
        ...include.flatMap((given, index) => check("include", index, given)),
        ...exclude.flatMap((given, index) => check("exclude", index, given)),
        ...Object.keys(tools).flatMap((given) => check("tools", given, given)),
      ];
    }),
  );
}

function checkRule({ toolkit = "*", tool = "*", when = {} }: PolicyRule, all: InstalledToolkit[], disabled: string[]) {
  const strange = unknown(["toolkit"], "toolkit", toolkit, [...all.map(({ name }) => name), ...disabled]);
  if (strange.length > 0) return strange;

  const toolkits = all.filter(({ name }) => matchesName(toolkit, name));
  const tools = toolkits.flatMap((one) => one.tools());
  const names = [...tools.map(({ name }) => name), ...toolkits.flatMap((one) => one.excludedNames())];
  const missing = unknown(["tool"], "tool", tool, names);
  const inDoubt = !toolkits.every(isListed) || disabled.some((name) => matchesName(toolkit, name));
  if (inDoubt) {
    // So near to a known name, it is more likely a slip than a tool that a server has yet to list.
    const isSlip = toolkit === "*" && !tool.includes("*") && nearestName(tool, names) !== undefined;
    const aside = ' If it is a server\'s tool, name its "toolkit" too.';
    return isSlip ? missing.map(({ path, message }) => ({ path, message: message + aside })) : [];
  }

  const schemas = tools.filter(({ name }) => matchesName(tool, name)).map(({ input }) => input.json);
  if (schemas.length === 0) return missing;
  const known = [...new Set(schemas.flatMap(({ properties = {} }) => Object.keys(properties)))];
  return Object.keys(when).flatMap((key) => unknown(["when", key], "argument", key.replace(/\..*/, ""), known));
}
