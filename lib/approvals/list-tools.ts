import type { JsonSchema } from "@/lib/json/schema/schema";
import { isAbout, rulesInForce } from "@/lib/toolkit/config/check-rules";
import { describeMistake } from "@/lib/toolkit/config/config-error";
import { findMistakes } from "@/lib/toolkit/config/find-mistakes";
import { findIgnoredGrants } from "@/lib/toolkit/config/other-clients";
import type { PolicyRule } from "@/lib/toolkit/config/policy-schema";
import type { ToolsConfig } from "@/lib/toolkit/config/read-tools-config";
import type { InstalledTool } from "@/lib/toolkit/install/install-tool";
import type { Toolbox } from "@/lib/toolkit/toolbox";
import type { ToolkitHealth } from "@/lib/toolkit/toolkit";
import type { Permission } from "./permissions";
import { describeRule } from "./policy";

/** A rule of countersign.json, in words. */
export type ListedRule = { effect: "allow" | "ask" | "deny"; name?: string; text: string };

export type ListedTool = {
  name: string;
  /** What its server calls it, where that name could not be kept. */
  renamedFrom?: string;
  description: string;
  inputSchema: JsonSchema;
  outputSchema: JsonSchema | null;
  claimsReadOnly: boolean;
  /** What happens to a call that meets no rule's conditions. */
  policy: ListedRule["effect"];
  /** Whether a rule's conditions give some calls another effect than `policy`. */
  conditional: boolean;
  rules: ListedRule[];
};

export type ListedToolkit = {
  name: string;
  description: string;
  source: "Built in" | "MCP" | "OpenAPI";
  health: ToolkitHealth;
  onByDefault: boolean;
  tools: ListedTool[];
};

/** The answer of GET /api/tools. */
export type ToolListing = {
  toolkits: ListedToolkit[];
  rules: ListedRule[];
  /** What in countersign.json has no effect, such as a rule that fits none of a server's tools. */
  warnings: string[];
};

/** In the answer of GET /api/permissions. One has lapsed if its tool has changed since it was given. */
export type ListedPermission = Omit<Permission, "fingerprint"> & { status: "active" | "lapsed" | "unavailable" };

/** The listing goes to the browser, so it holds no command, address or setting from countersign.json. */
export function listTools({ toolkits }: Toolbox, config: ToolsConfig): ToolListing {
  const policy = rulesInForce(config, toolkits);
  return {
    toolkits: toolkits.map(({ name, description, source, health, onByDefault, tools }) => ({
      name,
      description,
      source,
      health: health(),
      onByDefault,
      tools: tools().map((tool) => listTool(tool, policy)),
    })),
    rules: config.policies.map(listRule),
    warnings: [...findMistakes(config, toolkits), ...findIgnoredGrants(config.mcpServers)].map(describeMistake),
  };
}

function listTool(tool: InstalledTool, inForce: PolicyRule[]): ListedTool {
  const rules = inForce.filter((rule) => isAbout(rule, tool) && (rule.effect !== "allow" || !tool.question));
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
