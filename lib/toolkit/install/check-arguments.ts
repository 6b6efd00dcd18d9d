import { isDeepStrictEqual } from "node:util";
import { type Issue, messageOf } from "@/lib/errors";
import { describeRounding } from "@/lib/json/exact-number";
import { exactNumbersIn } from "@/lib/json/pointer";
import type { Schema, Validated } from "@/lib/json/schema/schema";
import { isObject } from "@/lib/json/value";
import { toJson } from "../run/tool-code";

type Arguments = Record<string, unknown>;

/**
 * Gives the arguments as the card shows them and the policy judges them: normalised, with defaults filled in. They are
 * parsed again when the call runs, so one whose transform would then apply twice is kept as given.
 */
export function checkArguments(schema: Schema, given: unknown): Validated<unknown> {
  const issues = numbersTooLong(schema, given);
  if (issues.length > 0) return { ok: false, issues };
  const checked = validate(schema, given);
  if (!checked.ok || !isObject(checked.value) || !isObject(given)) return checked;
  const whole = fillIn(schema, {}, checked.value);
  if (whole) return { ok: true, value: whole };

  const changed = Object.entries(checked.value).filter(([name, parsed]) => parsed !== given[name]);
  const value = changed.reduce((kept, [name, parsed]) => fillIn(schema, kept, { [name]: parsed }) ?? kept, given);
  return { ok: true, value };
}

/** One argument as the card would show it, given the schema of that argument alone. */
export function checkArgument(schema: Schema, given: unknown): Validated<unknown> {
  function validateAlone(all: unknown): Validated<unknown> {
    const checked = schema.validate((all as Arguments).only);
    return checked.ok ? { ok: true, value: { only: checked.value } } : checked;
  }
  const checked = checkArguments({ ...schema, validate: validateAlone }, { only: given });
  return checked.ok ? { ok: true, value: (checked.value as Arguments).only } : checked;
}

/** A remote tool is sent JSON, which holds any digits. A tool with a Zod schema runs here, and is given doubles. */
function numbersTooLong({ validator }: Schema, given: unknown): Issue[] {
  return exactNumbersIn(given)
    .filter(({ value }) => validator === "Zod" || !Number.isFinite(Number(value.rawJSON)))
    .map(({ pointer, value }) => ({ pointer, message: describeRounding(value) }));
}

/** Undefined unless these parsed values would come out the same after being stored and parsed again. */
function fillIn(schema: Schema, others: Arguments, parsed: Arguments): Arguments | undefined {
  try {
    const filled = { ...others, ...(toJson(parsed) as Arguments) };
    const again = schema.validate(filled);
    if (!again.ok || !isObject(again.value)) return undefined;
    return isDeepStrictEqual({ ...again.value, ...parsed }, again.value) ? filled : undefined;
  } catch {
    return undefined;
  }
}

/** A transform such as `new URL(text)` refuses a value by throwing. */
function validate(schema: Schema, given: unknown): Validated<unknown> {
  try {
    return schema.validate(given);
  } catch (error) {
    return { ok: false, issues: [{ pointer: "", message: messageOf(error) }] };
  }
}
