import { createContext, Script } from "node:vm";
import type { ValidateFunction } from "ajv";
import { LRUCache } from "lru-cache";
import { AppError, type Issue } from "@/lib/errors";
import { limits } from "@/lib/limits";
import { mapExactNumbers, parseJson } from "../exact-number";
import { isDeeperThan, isObject } from "../value";
import { ajvIssues } from "./ajv-issues";
import { compileSchema } from "./compile-schema";
import { draftOf } from "./drafts";
import { withOnlyChoicesExact } from "./exact-choices";
import type { SchemaNode } from "./fold-schema";
import type { JsonSchema, Schema, Validated } from "./schema";
import { withStandIns } from "./stand-ins";

const compileMs = 5000;
const validateMs = 500;

/** The one issue of a value that could not be judged at all. */
export const unjudged: Issue = {
  pointer: "",
  message: "could not be checked in time; simplify the schema's patterns or $refs",
};

/** By source text. */
const compiled = new LRUCache<string, Schema>({
  max: 100,
  memoMethod: (source) => compile(parseJson(source) as SchemaNode),
});

/**
 * A user's JSON Schema, draft-04 to 2020-12. Nothing is fetched, and no schema can keep the server busy for long.
 * Its long numbers are rounded, but with `exactChoices` not those of an `enum`, a `const` or a `default`.
 */
export function fromJsonSchema(json: unknown, { exactChoices = false } = {}): Schema {
  if (!isObject(json)) throw new AppError("invalid", 'A schema is a JSON Schema object, such as {"type": "object"}.');
  if (isDeeperThan(json, limits.schemaLevels)) {
    throw new AppError("too_large", `The schema is nested deeper than the limit of ${limits.schemaLevels} levels.`);
  }
  const source = JSON.stringify(exactChoices ? withOnlyChoicesExact(json) : mapExactNumbers(json, Number));
  if (Buffer.byteLength(source) > limits.schemaBytes) {
    throw new AppError("too_large", `The schema is over the limit of ${limits.schemaBytes / 1000} kB.`);
  }
  return compiled.memo(source);
}

function compile(json: SchemaNode): Schema {
  const draft = draftOf(withStandIns(json) as SchemaNode);
  const check = bounded(compileMs, () => compileSchema(json, draft));
  if (!check) throw new AppError("invalid", "The schema is too intricate to compile. Simplify its patterns or $refs.");
  return { validator: "Ajv", json: json as JsonSchema, validate: (value) => validate(check, value) };
}

function validate(check: ValidateFunction, value: unknown): Validated<unknown> {
  const judged = withStandIns(value);
  const fits = bounded(validateMs, () => check.call({ given: value }, judged));
  return fits ? { ok: true, value } : { ok: false, issues: fits === false ? ajvIssues(check.errors) : [unjudged] };
}

/** Undefined when the work runs out of time or of stack. */
function bounded<T>(milliseconds: number, work: () => T): T | undefined {
  try {
    return withinTime(milliseconds, work);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const context = createContext();
const script = new Script("work()");

/**
 * Runs synchronous work, or gives undefined once its time is up. This is no sandbox: `vm` is used for its watchdog,
 * which alone can interrupt a regular expression.
 */
function withinTime<T>(milliseconds: number, work: () => T): T | undefined {
  context.work = work;
  try {
    return script.runInContext(context, { timeout: milliseconds });
  } catch (error) {
    if (isObject(error) && error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
}
