import { AppError, describeIssues, type Issue } from "@/lib/errors";
import { allowNulls } from "@/lib/json/schema/allow-nulls";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import type { JsonSchema, Schema } from "@/lib/json/schema/schema";
import { subschemas } from "@/lib/json/schema/subschemas";
import { compileRules, rulesKeyword } from "../cel/compile-rules";
import type { RecordKind, Rule } from "../findings";
import { kindKeyword } from "./built-in-schemas";
import { kindMistakes, originalOf } from "./copies";
import { suggestSchema } from "./suggest-schema";

/** What to extract, and how to judge it. */
export type RecordSchema = {
  /** A built-in or saved name; `custom` for a schema that came with the request. */
  name: string;
  builtIn: boolean;
  /** A copy of a built-in schema has the kind of its original. */
  kind: RecordKind;
  /** Null for `any`, which has no validator. */
  schema: Schema | null;
  /** What the model is held to. It can say null, or a model that must fill a field would have to invent a value. */
  asked: JsonSchema | undefined;
  /** Added to the system message. */
  guidance?: string;
  rules: Rule[];
};

/** A schema that is being saved or sent. Throws an `AppError` whose issues point into it. */
export function customSchema(json: unknown, name = "custom"): RecordSchema {
  const suggestion = suggestSchema(json);
  if (suggestion) throw notASchema(suggestion);

  const { mistakes, ...recordSchema } = build(json);
  if (mistakes.length === 0) return { ...recordSchema, name };
  throw new AppError("invalid", `The schema cannot be used. ${describeIssues(mistakes.slice(0, 5))}`, mistakes);
}

/** The schema of a stored extraction or batch. An earlier version may have accepted it, so its mistakes are problems. */
export function storedSchema(json: unknown, name: string): RecordSchema {
  const { mistakes, rules, ...recordSchema } = build(json);
  const message = `Not all of the schema's rules could be run. ${describeIssues(mistakes.slice(0, 5))}`;
  const reportMistakes: Rule = () => [{ pointer: "", check: "rules", message, inSource: true }];
  return { ...recordSchema, name, rules: mistakes.length > 0 ? [...rules, reportMistakes] : rules };
}

type Built = Omit<RecordSchema, "name"> & { mistakes: Issue[] };

/** `fromJsonSchema` gives the same object for the same text, so a batch compiles its rules once. */
const built = new WeakMap<Schema, Built>();

function build(json: unknown): Built {
  const schema = fromJsonSchema(json);
  const known = built.get(schema);
  if (known) return known;

  const original = originalOf(schema.json);
  const { rules, mistakes } = compileRules(schema.json);
  const made: Built = {
    builtIn: false,
    kind: original?.kind ?? "other",
    schema,
    asked: allowNulls(withoutOurKeywords(schema.json)),
    guidance: original?.guidance,
    rules: [...(original?.rules ?? []), ...rules],
    mistakes: [...kindMistakes(schema.json), ...mistakes],
  };
  built.set(schema, made);
  return made;
}

/** Providers refuse keywords that they do not know, and a model that saw a rule might bend a value to meet it. */
function withoutOurKeywords(json: JsonSchema): JsonSchema {
  const copy = structuredClone(json);
  for (const { node } of subschemas(copy)) {
    delete node[rulesKeyword];
    delete node[kindKeyword];
  }
  return copy;
}

function notASchema(suggestion: object): AppError {
  const written = JSON.stringify(suggestion);
  const hint = written.length <= 2000 ? `You probably mean: ${written}` : 'Put its keys under "properties".';
  return Object.assign(new AppError("invalid", `This is not a JSON Schema. ${hint}`), { suggestion });
}
