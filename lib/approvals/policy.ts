import { findArgument } from "@/lib/toolkit/conditions/argument";
import type { Finding } from "@/lib/toolkit/conditions/spelling";
import { mayMeet, meetsExactly } from "@/lib/toolkit/conditions/test-condition";
import { isAbout } from "@/lib/toolkit/config/check-rules";
import type { PolicyRule } from "@/lib/toolkit/config/policy-schema";
import type { InstalledTool } from "@/lib/toolkit/install/install-tool";
import type { Permission } from "./permissions";

/** The rules in force. They are asked for each time, because servers come, go and change their tools. */
export type Policy = () => PolicyRule[];

/** With no `rule`, nothing applied and the default stands: ask. */
export type Verdict = { effect: PolicyRule["effect"]; rule?: string };

type Case = { tool: InstalledTool; input: unknown; policy: PolicyRule[]; permissions?: Permission[] };

/**
 * The most cautious rule that applies wins: deny, then ask, then allow. If it cannot be settled whether a deny or ask
 * rule applies, the person is asked.
 */
export function judge({ tool, input, policy, permissions = [] }: Case): Verdict {
  const tested = policy.flatMap((rule) => (isAbout(rule, tool) ? { rule, finding: applies(rule, tool, input) } : []));
  function verdictOf(effect: Verdict["effect"]): Verdict | undefined {
    const first = tested.find(({ rule, finding }) => rule.effect === effect && finding === true);
    return first && { effect, rule: describeRule(first.rule) };
  }

  const held = verdictOf("deny") ?? verdictOf("ask");
  if (held) return held;
  for (const { rule, finding } of tested) {
    if (typeof finding !== "object") continue;
    return { effect: "ask", rule: `${describeRule(rule)} (it may apply: ${finding.doubt})` };
  }
  // A question needs a person's answer, so no rule or permission can approve it.
  if (tool.question) return { effect: "ask" };
  const allowed = verdictOf("allow");
  if (allowed) return allowed;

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

export function describeRule({ name, effect, tool, toolkit, when = {} }: PolicyRule): string {
  const signs = { equals: "is", oneOf: "is one of", min: "≥", max: "≤" };
  const conditions = Object.entries(when).flatMap(([argument, { default: _, ...tests }]) =>
    Object.entries(tests).map(([test, to]) => `${argument} ${signs[test as keyof typeof signs]} ${JSON.stringify(to)}`),
  );
  const subject = [tool, toolkit && `toolkit ${toolkit}`].filter(Boolean).join(" of ");
  return name ?? `${effect} ${subject}${conditions.length > 0 ? ` when ${conditions.join(" and ")}` : ""}`;
}

/** All of a rule's conditions must hold. If one surely fails, the rule does not apply, even if others are in doubt. */
function applies({ effect, when = {} }: PolicyRule, tool: InstalledTool, input: unknown): Finding {
  const test = effect === "allow" ? meetsExactly : mayMeet;
  const findings = Object.entries(when).map(([name, condition]): Finding => {
    const finding = test(condition, findArgument(tool.input, name), input);
    return typeof finding === "boolean" ? finding : { doubt: `${name} ${finding.doubt}` };
  });
  return !findings.includes(false) && (findings.find((finding) => finding !== true) ?? true);
}
