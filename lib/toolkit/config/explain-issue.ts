import { z } from "zod";
import type { Mistake } from "./config-error";
import { suggest } from "./config-error";

const kinds: Record<string, string> = {
  array: "a list in [ ]",
  object: "an object in { }",
  record: "an object in { }",
  string: "text in double quotes",
  boolean: "true or false",
  number: "a number",
  int: "a whole number",
};

/** Zod's issue, reworded to follow its path and to name the mend. It never repeats a value, which may be a key. */
export function explainIssue(issue: z.core.$ZodIssue, root: z.core.$ZodType): Mistake[] {
  const { path } = issue;
  if (issue.code !== "unrecognized_keys") return [{ path, message: reword(issue) }];
  const known = keysAt(root, path);
  return issue.keys.map((key) => ({ path: [...path, key], message: `is not a known key. ${suggest(key, known)}` }));
}

function reword(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "invalid_type":
      return `${issue.input === undefined ? "is missing; it " : ""}must be ${kinds[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `must be one of ${issue.values.map((value) => JSON.stringify(value)).join(", ")}`;
    case "invalid_key":
      return issue.issues[0]?.message ?? issue.message;
    case "invalid_union":
      return "must be text, a number, true, false or null";
    case "too_small":
      if (issue.origin !== "number") return "must not be empty";
      return `must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}`;
    case "too_big":
      return `must be at most ${issue.maximum}`;
    default:
      return issue.message;
  }
}

function keysAt(schema: z.core.$ZodType, path: Mistake["path"]): string[] {
  const [key, ...rest] = path;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, rest);
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, rest);
  if (!(schema instanceof z.ZodObject)) return [];
  return key === undefined ? Object.keys(schema.shape) : keysAt(schema.shape[String(key)], rest);
}
