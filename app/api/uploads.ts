import { AppError, messageOf } from "@/lib/errors";
import { limits } from "@/lib/limits";

export const fileLimit = { bytes: limits.fileBytes, name: `${limits.fileBytes / 1e6} MB a file` };

/** In a query or a form, a schema is a name or the text of a JSON Schema. */
export function readSchemaOption(schema: string | undefined): unknown {
  try {
    return schema?.trimStart().startsWith("{") ? JSON.parse(schema) : schema;
  } catch (error) {
    throw new AppError("invalid", `The schema is not valid JSON: ${messageOf(error)}`);
  }
}
