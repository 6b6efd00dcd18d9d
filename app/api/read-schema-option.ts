import { AppError, messageOf } from "@/lib/errors";

/** In a query or a form, a schema is a name or the text of a JSON Schema. */
export function readSchemaOption(schema: string | undefined): unknown {
  try {
    return schema?.trimStart().startsWith("{") ? JSON.parse(schema) : schema;
  } catch (error) {
    throw new AppError("invalid", `The schema is not valid JSON: ${messageOf(error)}`);
  }
}
