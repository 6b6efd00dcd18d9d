import { AppError, type Issue } from "@/lib/errors";
import { describeRounding, withExactNumbersAsText } from "@/lib/json/exact-number";
import { exactNumbersIn, valueAt } from "@/lib/json/pointer";
import { coerce } from "@/lib/json/schema/coerce";
import { fromJsonSchema, unjudged } from "@/lib/json/schema/from-json-schema";
import type { Schema } from "@/lib/json/schema/schema";
import { isObject } from "@/lib/json/value";
import { fillGaps } from "./fill-gaps";
import type { Problem } from "./findings";
import type { RecordSchema } from "./schemas/record-schema";

/** `data` is null unless it fits, or would but for required values that are null. */
type Fit = { data: unknown; problems: Problem[]; notes: Issue[] };

/** The second check. It changes a value only as far as it must, and says so each time. */
export function fitSchema(answer: unknown, recordSchema: RecordSchema): Fit {
  // A record is read by spreadsheets and other programs, which would round a long number but leave its text alone.
  const fit = fitValue(withExactNumbersAsText(answer), recordSchema);
  const message = "Kept a long number as text, so that no digit is lost.";
  const kept = fit.data === null ? [] : exactNumbersIn(answer).map(({ pointer }) => ({ pointer, message }));
  return { ...fit, notes: [...kept, ...fit.notes] };
}

function fitValue(answer: unknown, recordSchema: RecordSchema): Fit {
  const { schema, kind } = recordSchema;
  if (!schema) {
    if (isObject(answer)) return { data: answer, problems: [], notes: [] };
    return misfit([{ pointer: "", message: "must be a JSON object" }], []);
  }
  const isOurs = kind !== "other";
  const tidy =
    isOurs && !schema.json.required?.includes("adjustments") ? withoutEmptyAdjustments : (value: unknown) => value;

  const asGiven = schema.validate(answer);
  if (asGiven.ok) return { data: tidy(asGiven.value), problems: [], notes: [] };
  if (asGiven.issues.includes(unjudged)) return misfit(asGiven.issues, []);

  const coerced = coerce(answer, schema.json);
  const tooLong = numbersTooLong(coerced.value, isOurs);
  if (tooLong.length > 0) return { data: null, problems: tooLong, notes: [] };
  const { value, gaps, problems, ...filled } = fillGaps(coerced.value, schema.json, { emptyForNull: isOurs });
  // A strict provider says null for each optional key that a bill lacks, and a note for each would bury the others.
  const worthNoting = ({ pointer }: Issue) => !isOurs || valueAt(coerced.value, pointer) !== undefined;
  const notes = [...coerced.notes.filter(worthNoting), ...filled.notes];
  const mended = (gaps.size > 0 ? lenient(recordSchema, schema) : schema).validate(value);
  const issues = mended.ok ? [] : mended.issues.filter(({ pointer }) => !gaps.has(pointer));
  if (issues.length > 0) return misfit(issues, notes, problems);
  return { data: tidy(mended.ok ? mended.value : value), problems, notes };
}

/** A bill's long number is a model's own division. Any other may be an id, which a repair would press it to round. */
function numbersTooLong(coerced: unknown, isOurs: boolean): Problem[] {
  return exactNumbersIn(coerced).map(({ pointer, value }) => {
    const problem = { pointer, check: "schema", message: `${describeRounding(value)}.` } as const;
    if (isOurs) return problem;
    return {
      ...problem,
      message: `${problem.message} Give this field the type "string" in the schema.`,
      inSource: true,
    };
  });
}

/** Under a union, one null makes every branch fail, so ignoring the issues at its own pointer is not enough. */
function lenient({ builtIn, asked }: RecordSchema, original: Schema): Schema {
  try {
    return builtIn ? original : fromJsonSchema(asked);
  } catch (error) {
    // Allowing nulls can take a schema that was just within the limits over them.
    if (AppError.is(error)) return original;
    throw error;
  }
}

function misfit(issues: Issue[], notes: Issue[], others: Problem[] = []): Fit {
  const problems = issues.map((issue): Problem => {
    const message = /^[a-z]/.test(issue.message) ? `The value ${issue.message}.` : `${issue.message}.`;
    return { pointer: issue.pointer, check: "schema", message, ...(issue === unjudged && { inSource: true }) };
  });
  return { data: null, problems: [...problems, ...others], notes };
}

function withoutEmptyAdjustments(record: unknown): unknown {
  if (!isObject(record)) return record;
  const { adjustments, ...rest } = record;
  return Array.isArray(adjustments) && adjustments.length === 0 ? rest : record;
}
