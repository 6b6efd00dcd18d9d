import { z } from "zod";
import { toPointer, valueAt } from "@/lib/json/pointer";
import { fromZod, type Schema } from "@/lib/json/schema/schema";

/** The schema of a tool's arguments, which always arrive as JSON. */
export type InputSchema = Schema & {
  /** The schema of one argument, where it does more than its JSON Schema tells, such as putting text in upper case. */
  at?(path: string[]): Schema | undefined;
  /** Why no JSON can ever fit it, if none can. */
  fault?: string;
};

// A time without an offset would mean another moment on each machine.
const isoDate = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);
const dateMend = "must be an ISO date such as 2026-03-01, or a time with its offset such as 2026-03-01T09:30:00Z";

/** As `fromZod`, but a `z.date()` is offered to the model as ISO text, and is read from it. */
export function toInputSchema(input: z.ZodType): InputSchema {
  const takingDates = z.preprocess((given, context) => reviveDates(input, given, context), input);
  let hasDates = false;
  const schema = fromZod(input, ({ zodSchema, jsonSchema }) => {
    if (!(zodSchema instanceof z.ZodDate) || zodSchema.def.coerce) return;
    Object.assign(jsonSchema, { type: "string", format: "date-time" });
    hasDates = true;
  });
  return {
    ...schema,
    validate: hasDates ? fromZod(takingDates).validate : schema.validate,
    fault: findNonJson(input, []),
    at(path) {
      const field = path.reduce(fieldOf, input);
      return field instanceof z.ZodType ? toInputSchema(field) : undefined;
    },
  };
}

/** Zod's own complaints say where it wants a date, however the schema is composed. */
function reviveDates(schema: z.ZodType, given: unknown, context: z.RefinementCtx): unknown {
  const holder = { value: structuredClone(given) };
  for (const place of datePlaces(schema.safeParse(given).error?.issues ?? [])) {
    const path = ["value", ...place.path];
    const parent = Object(valueAt(holder, toPointer(path.slice(0, -1))));
    const key = String(path.at(-1));
    if (isoDate.safeParse(parent[key]).success) parent[key] = new Date(parent[key]);
    else if (place.isSure) context.addIssue({ code: "custom", path: place.path, message: dateMend });
  }
  return holder.value;
}

/** In a union, a date is only one of the things that may be wanted. */
function datePlaces(issues: z.core.$ZodIssue[], above?: PropertyKey[]): { path: PropertyKey[]; isSure: boolean }[] {
  return issues.flatMap((issue) => {
    const path = [...(above ?? []), ...issue.path];
    if (issue.code === "invalid_union") return datePlaces(issue.errors.flat(), path);
    return issue.code === "invalid_type" && issue.expected === "date" ? [{ path, isSure: !above }] : [];
  });
}

function fieldOf(schema: z.core.$ZodType | undefined, key: string): z.core.$ZodType | undefined {
  if (schema instanceof z.ZodObject) return Object.hasOwn(schema.shape, key) ? schema.shape[key] : undefined;
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault;
  return isWrapper ? fieldOf(schema.unwrap(), key) : undefined;
}

const nonJson: Record<string, string> = {
  bigint: "z.coerce.bigint()",
  set: "z.array()",
  map: "z.record()",
  file: "z.string() or z.base64()",
  symbol: "z.string()",
  function: "z.string()",
  nan: "z.null()",
};

/** Looks only at what every call has to give, since a tool works without an optional argument. */
function findNonJson(schema: z.core.$ZodType, path: string[]): string | undefined {
  if (schema instanceof z.ZodPipe) return findNonJson(schema.in, path);
  if (schema instanceof z.ZodObject) {
    return Object.entries(schema.shape)
      .map(([key, field]) => findNonJson(field, [...path, key]))
      .find(Boolean);
  }
  const { def } = schema._zod;
  const mend = nonJson[def.type];
  if (!mend || ("coerce" in def && def.coerce)) return undefined;
  return `Its argument "${path.join(".")}" is a z.${def.type}(), which JSON cannot carry. Use ${mend}.`;
}
