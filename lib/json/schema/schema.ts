import type { JSONSchema7 } from "@ai-sdk/provider";
import { z } from "zod";
import type { Issue } from "@/lib/errors";
import { toPointer } from "../pointer";

export type JsonSchema = JSONSchema7;

export type Validated<T> = { ok: true; value: T } | { ok: false; issues: Issue[] };

/** One shape for Zod schemas and JSON Schemas, so that nothing downstream cares which it was given. */
export type Schema<T = unknown> = {
  /** Named on the badge, so that nobody has to guess what checked a value. */
  validator: "Zod" | "Ajv";
  json: JsonSchema;
  validate(value: unknown): Validated<T>;
};

/** `override` may amend the JSON Schema that is written for each part. */
export function fromZod<T>(schema: z.ZodType<T>, override?: z.core.ToJSONSchemaParams["override"]): Schema<T> {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    target: "draft-7",
    io: "input",
    unrepresentable: "any",
    override,
  });
  return {
    validator: "Zod",
    json: json as JsonSchema,
    validate(value) {
      const parsed = schema.safeParse(value);
      return parsed.success ? { ok: true, value: parsed.data } : { ok: false, issues: issuesOf(parsed.error) };
    },
  };
}

export function issuesOf(error: z.ZodError): Issue[] {
  return error.issues.map(({ path, message }) => ({ pointer: toPointer(path), message }));
}
