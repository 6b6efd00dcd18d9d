import { isObject } from "@/lib/json/value";
import type { PolicyRule } from "@/lib/toolkit/config/policy-schema";
import { matchesName } from "@/lib/toolkit/config/toolkit-options";
import type { InstalledTool } from "@/lib/toolkit/install/install-tool";
import type { Permission } from "./permissions";

/** With no `rule`, nothing applied and the default stands: ask. */
export type Verdict = { effect: PolicyRule["effect"]; rule?: string };

type Case = { tool: InstalledTool; input: unknown; policy: PolicyRule[]; permissions?: Permission[] };

/** The most cautious rule that applies wins: deny, then ask, then allow. */
export function judge({ tool, input, policy, permissions = [] }: Case): Verdict {
  const applying = rulesFor(tool, policy).filter((rule) => conditionsHold(rule, input));
  for (const effect of ["deny", "ask", "allow"] as const) {
    // A question that nobody was asked has no answer.
    if (effect === "allow" && tool.question) return { effect: "ask" };
    const rule = applying.find((one) => one.effect === effect);
    if (rule) return { effect, rule: describeRule(rule) };
  }
  const standing = permissions.find((permission) => covers(permission, tool));
  if (!standing) return { effect: "ask" };
  return {
    effect: "allow",
    rule: `always allow ${tool.name}${standing.conversationId ? " in this conversation" : ""}`,
  };
}

/** A permission lapses when the tool is no longer the one that the person agreed to. */
export function covers(permission: Permission, tool: InstalledTool): boolean {
  return permission.tool === tool.name && permission.fingerprint === tool.fingerprint;
}

/** A tool that was renamed to avoid a clash is still held back by its old name, but is not let through by it. */
export function rulesFor({ name, formerNames, toolkit }: InstalledTool, policy: PolicyRule[]): PolicyRule[] {
  return policy.filter(({ effect, tool = "*", ...rule }) => {
    const isNamed =
      matchesName(tool, name) || (effect !== "allow" && formerNames.some((old) => matchesName(tool, old)));
    return isNamed && matchesName(rule.toolkit ?? "*", toolkit);
  });
}

export function describeRule({ name, effect, tool, toolkit, when = {} }: PolicyRule): string {
  const signs = { equals: "is", oneOf: "is one of", min: "≥", max: "≤" };
  const conditions = Object.entries(when).flatMap(([argument, tests]) =>
    Object.entries(tests).map(([test, to]) => `${argument} ${signs[test as keyof typeof signs]} ${JSON.stringify(to)}`),
  );
  const subject = [tool, toolkit && `toolkit ${toolkit}`].filter(Boolean).join(" of ");
  return name ?? `${effect} ${subject}${conditions.length > 0 ? ` when ${conditions.join(" and ")}` : ""}`;
}

function conditionsHold({ effect, when = {} }: PolicyRule, input: unknown): boolean {
  return Object.entries(when).every(([argument, { equals, oneOf, min, max }]) => {
    const value = argument.split(".").reduce(descend, input);
    // A condition that cannot be tested, as on a list, must never work in the call's favour.
    const isBounded = min !== undefined || max !== undefined;
    if (isBounded ? typeof value !== "number" : value !== null && typeof value === "object") return effect !== "allow";
    if (equals !== undefined && value !== equals) return false;
    if (oneOf && !oneOf.some((choice) => choice === value)) return false;
    return typeof value !== "number" || (value >= (min ?? -Infinity) && value <= (max ?? Infinity));
  });
}

/** A path stops at a list, so that the list is what gets tested. */
function descend(parent: unknown, key: string): unknown {
  if (Array.isArray(parent)) return parent;
  return isObject(parent) ? parent[key] : undefined;
}
