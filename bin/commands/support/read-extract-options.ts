import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { AppError, describeIssues, messageOf } from "@/lib/errors";
import { ownNamesSchema } from "@/lib/extraction/own-names";
import { builtInSchemas } from "@/lib/extraction/schemas/built-in-schemas";
import type { RecordSchema } from "@/lib/extraction/schemas/record-schema";
import { customSchema } from "@/lib/extraction/schemas/record-schema";
import { readTextFile } from "@/lib/toolkit/config/read-text-file";
import { helpFor } from "../../help.mjs";
import { typedPath } from "./arguments";

const options = {
  schema: { type: "string", default: "order" },
  model: { type: "string" },
  "own-name": { type: "string", multiple: true },
  strict: { type: "boolean", default: false },
  jsonl: { type: "boolean", default: false },
} as const;

const builtIns = new Map<string, RecordSchema>(Object.entries(builtInSchemas));

const misuse = (message: string) => new AppError("invalid", `${message}\n\n${helpFor("extract")}`);

export function readExtractOptions(args: string[]) {
  const { values, positionals } = parse(args);
  if (positionals.length === 0 && process.stdin.isTTY) throw misuse("Name a file, or pipe some text in.");
  if (positionals.filter((file) => file === "-").length > 1) throw misuse("Standard input can be read only once.");
  return {
    files: positionals.length > 0 ? positionals : ["-"],
    schema: builtIns.get(values.schema) ?? readSchemaFile(values.schema),
    modelId: values.model,
    ownNames: readOwnNames(values["own-name"]),
    strict: values.strict,
    jsonl: values.jsonl || positionals.length > 1,
  };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw misuse(messageOf(error).replace(/ To specify a positional.*/s, ""));
  }
}

function readOwnNames(given: string[] = []): string[] {
  const { data, error } = ownNamesSchema.safeParse(given);
  if (error) throw misuse(`--own-name ${error.issues[0]?.message}.`);
  return data;
}

function readSchemaFile(name: string): RecordSchema {
  if (!name || !existsSync(typedPath(name))) {
    const choices = `${[...builtIns.keys()].join(", ")} or a JSON Schema file`;
    throw new AppError("invalid", `There is no schema or file named "${name}". Use ${choices}.`);
  }
  const text = readTextFile(typedPath(name));
  try {
    return customSchema(JSON.parse(text));
  } catch (error) {
    const message = messageOf(error);
    const unsaid = AppError.is(error) ? error.issues.filter((issue) => !message.includes(issue.message)) : [];
    throw new AppError("invalid", `${name} cannot be used as a schema. ${message} ${describeIssues(unsaid)}`.trim());
  }
}
