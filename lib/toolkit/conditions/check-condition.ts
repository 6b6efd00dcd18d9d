import { type JsonType, typeOf } from "@/lib/json/schema/shape";
import { suggest } from "../config/config-error";
import type { Condition, PolicyRule } from "../config/policy-schema";
import { checkArgument } from "../install/check-arguments";
import type { Argument } from "./argument";
import { isLongNumber, looksAlike } from "./spelling";
import { isBounded, namedValues } from "./test-condition";

const kinds: Record<JsonType, string> = {
  string: "text",
  number: "a number",
  boolean: "true or false",
  object: "an object",
  array: "a list",
  null: "null",
};

/**
 * Why a condition cannot do what it says for any of the tools that its rule covers, given each one's argument.
 * Undefined if there is a tool for which it can.
 */
export function checkCondition(effect: PolicyRule["effect"], condition: Condition, candidates: Argument[]) {
  const existing = candidates.filter(({ unknown }) => !unknown);
  if (existing.length === 0) return describeUnknown(candidates);

  if (existing.some(({ isNeverSingle }) => isNeverSingle) && effect !== "allow") return undefined;
  const single = existing.filter(({ isNeverSingle }) => !isNeverSingle);
  if (single.length === 0) return "can never match: a list or an object cannot be tested. Name a single value.";

  if (isBounded(condition) && !single.some(({ shape }) => shape.types.includes("number"))) {
    return 'has a "min" or a "max", but the argument is never a number.';
  }

  const named = namedValues(condition) ?? [];
  const possible = named.filter((value) => single.some((argument) => !whyNever(argument, value)));
  // One value that works is enough to allow by. In a list to deny, each counts, unless it only respells another.
  if (effect === "allow" && possible.length > 0) return undefined;
  const dead = named.find((value) => !possible.some((other) => looksAlike(value, other)));
  if (dead === undefined || !single[0]) return undefined;
  return `can never be ${JSON.stringify(dead)}: ${whyNever(single[0], dead)}`;
}

function describeUnknown(candidates: Argument[]): string {
  const steps = candidates.flatMap(({ unknown }) => unknown ?? []);
  // The tool whose schema the name follows furthest is the one that was meant.
  const depthOf = ({ path, unknown }: Argument) => path.indexOf(unknown?.key ?? "");
  const key = candidates.toSorted((a, b) => depthOf(b) - depthOf(a))[0]?.unknown?.key ?? "";
  const known = new Set(steps.flatMap((step) => (step.key === key ? step.known : [])));
  return `names "${key}", but there is no such argument. ${suggest(key, [...known])}`;
}

/** Why no card can ever show this value for the argument. */
function whyNever({ shape, schema }: Argument, value: unknown): string | undefined {
  // An optional argument that is left out may count as null.
  if (value === null) return undefined;
  if (isLongNumber(value) && shape.types.includes("number")) return undefined;
  if (!shape.types.includes(typeOf(value))) {
    const mend = typeof value === "string" ? "without" : "in";
    const isQuoting = typeof value === "string" || shape.types.includes("string");
    const kind = shape.types.map((type) => kinds[type]).join(" or ");
    return `the argument is ${kind}.${isQuoting ? ` Write it ${mend} quotes.` : ""}`;
  }
  const own = schema();
  if (!own) return undefined;
  const checked = checkArgument(own, value);
  if (checked.ok) {
    const shown = JSON.stringify(checked.value);
    return checked.value === value ? undefined : `the tool turns that into ${shown}. Write ${shown}.`;
  }
  const choices = shape.choices.filter((choice) => typeof choice === "string");
  if (choices.length > 0) return `it is not one of the tool's choices. ${suggest(String(value), choices)}`;
  return `the tool refuses that value (${checked.issues[0]?.message}).`;
}
