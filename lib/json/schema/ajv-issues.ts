import type { ErrorObject } from "ajv";
import type { Issue } from "@/lib/errors";
import { toPointer } from "../pointer";

const maxIssues = 100;

/** Ajv reports a missing or unknown key at its parent, and keeps the allowed values out of its message. */
export function ajvIssues(errors: ErrorObject[] | null | undefined): Issue[] {
  const issues = (errors ?? []).slice(0, maxIssues).map(({ instancePath, keyword, params, message }): Issue => {
    const under = (key: string) => instancePath + toPointer([key]);
    const unknownKey = params.additionalProperty ?? params.unevaluatedProperty;
    if (unknownKey !== undefined) return { pointer: under(unknownKey), message: "is not a key of this schema" };
    if (keyword === "required") return { pointer: under(params.missingProperty), message: "is required" };
    if (keyword === "enum")
      return { pointer: instancePath, message: `must be one of ${listValues(params.allowedValues)}` };
    if (keyword === "const") return { pointer: instancePath, message: `must be ${listValues([params.allowedValue])}` };
    return { pointer: instancePath, message: message ?? `fails ${keyword}` };
  });
  return [...new Map(issues.map((issue) => [`${issue.pointer} ${issue.message}`, issue])).values()];
}

export function listValues(values: unknown[]): string {
  const shown = values.slice(0, 20).map((value) => JSON.stringify(value));
  return shown.join(", ") + (values.length > shown.length ? ", …" : "");
}
