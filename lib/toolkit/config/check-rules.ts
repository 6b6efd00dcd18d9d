import { findArgument } from "../conditions/argument";
import { checkCondition } from "../conditions/check-condition";
import type { InstalledTool } from "../install/install-tool";
import type { InstalledToolkit } from "../install/install-toolkit";
import { checkName, type Mistake, nearestName } from "./config-error";
import type { PolicyRule } from "./policy-schema";
import type { ToolsConfig } from "./read-tools-config";
import { matchesName } from "./toolkit-options";

/** A tool that was renamed to avoid a clash is still held back by its old name, but is not let through by it. */
export function isAbout(rule: PolicyRule, tool: InstalledTool): boolean {
  const isNamed = namesFor(rule, tool).some((name) => matchesName(rule.tool ?? "*", name));
  return isNamed && matchesName(rule.toolkit ?? "*", tool.toolkit);
}

function namesFor({ effect }: PolicyRule, { name, formerNames }: InstalledTool): string[] {
  return effect === "allow" ? [name] : [name, ...formerNames];
}

/** Rules that can never match. A server that has not listed its tools gets the benefit of the doubt until it does. */
export function checkRules({ policies, disabled }: ToolsConfig, toolkits: InstalledToolkit[]): Mistake[] {
  return policies.flatMap((rule, index) =>
    checkRule(rule, toolkits, disabled).map(({ path, message }) => ({ path: ["policies", index, ...path], message })),
  );
}

/**
 * The file's rules, and a stand-in for each `deny` or `ask` that turned out to be mistaken when a server listed its
 * tools. It is too late then to stop the start, so whatever the rule may have been meant for waits for a person.
 */
export function rulesInForce({ policies, disabled }: ToolsConfig, toolkits: InstalledToolkit[]): PolicyRule[] {
  const remote = toolkits.filter(({ source }) => source !== "Built in");
  if (remote.length === 0) return policies;

  const standIns = policies.flatMap((rule, index): PolicyRule[] => {
    const { effect, tool, toolkit = "*" } = rule;
    if (effect === "allow") return [];
    const sources = toolkits.filter(({ name }) => matchesName(toolkit, name));
    const [mistake] = checkRule(rule, toolkits, disabled);
    if (!mistake) return [];
    const name = `policies[${index}] in countersign.json cannot match, so calls wait until it is mended`;
    if (mistake.path[0] === "when") return [{ effect: "ask", name, toolkit, tool }];
    return sources.filter((one) => remote.includes(one)).map((one) => ({ effect: "ask", name, toolkit: one.name }));
  });
  return [...policies, ...standIns];
}

function checkRule(rule: PolicyRule, all: InstalledToolkit[], disabled: string[]): Mistake[] {
  const { effect, toolkit = "*", tool = "*", when = {} } = rule;
  const strange = checkName(["toolkit"], "toolkit", toolkit, [...all.map(({ name }) => name), ...disabled]);
  if (strange.length > 0) return strange;

  const toolkits = all.filter(({ name }) => matchesName(toolkit, name));
  const tools = toolkits.flatMap((one) => one.tools());
  const covered = tools.filter((one) => isAbout(rule, one));
  const mayCoverMore = !toolkits.every((one) => one.isListed()) || disabled.some((name) => matchesName(toolkit, name));
  const isPattern = tool.includes("*");

  if (covered.length === 0) {
    const names = [...tools.map(({ name }) => name), ...toolkits.flatMap((one) => one.unusedNames())];
    const missing = checkName(["tool"], "tool", tool, names);
    if (!mayCoverMore) return missing;
    // So near to a known name, it is more likely a slip than a tool that a server has yet to list.
    const isSlip = toolkit === "*" && !isPattern && nearestName(tool, names) !== undefined;
    const aside = ' If it is a server\'s tool, name its "toolkit" too.';
    return isSlip ? missing.map(({ path, message }) => ({ path, message: message + aside })) : [];
  }

  if (isPattern && mayCoverMore) return [];
  return Object.entries(when).flatMap(([name, condition]) => {
    const candidates = covered.map(({ input }) => findArgument(input, name));
    const message = checkCondition(effect, condition, candidates);
    return message ? [{ path: ["when", name], message }] : [];
  });
}
