import { describeRule, type PolicyRule, rulesFor } from "@/lib/agent/policy";
import { describeMistake } from "./config/config-error";
import { findUnknownNames } from "./config/find-unknown-names";
import type { ToolsConfig } from "./config/read-tools-config";
import type { InstalledTool } from "./install-tool";
import type { ListedRule, ListedTool, ToolListing } from "./tool-listing";
import type { Toolbox } from "./toolbox";

/** Holds no command, address or setting from the file. */
export function listTools({ toolkits }: Toolbox, config: ToolsConfig): ToolListing {
  return {
    toolkits: toolkits.map(({ name, description, source, health, onByDefault, tools }) => ({
      name,
      description,
      source,
      health: health(),
      onByDefault,
      tools: tools().map((tool) => listTool(tool, rulesFor(tool, config.policies))),
    })),
    rules: config.policies.map(listRule),
    warnings: findUnknownNames(config, toolkits).map(describeMistake),
  };
}

function listTool(tool: InstalledTool, applying: PolicyRule[]): ListedTool {
  const rules = applying.filter(({ effect }) => effect !== "allow" || !tool.question);
  const hasConditions = ({ when = {} }: PolicyRule) => Object.keys(when).length > 0;
  const strictest = (some: PolicyRule[]) =>
    (["deny", "ask", "allow"] as const).find((effect) => some.some((rule) => rule.effect === effect)) ?? "ask";
  const always = rules.filter((rule) => !hasConditions(rule));
  const policy = strictest(always);
  return {
    name: tool.name,
    renamedFrom: tool.renamedFrom,
    description: tool.description,
    inputSchema: tool.input.json,
    outputSchema: tool.output?.json ?? null,
    claimsReadOnly: tool.claimsReadOnly ?? false,
    policy,
    conditional: rules.some((rule) => strictest([...always, rule]) !== policy),
    rules: rules.map(listRule),
  };
}

function listRule({ name, ...rule }: PolicyRule): ListedRule {
  return { effect: rule.effect, name, text: describeRule(rule) };
}
