import { allowNulls } from "@/lib/json/schema/allow-nulls";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import type { JsonSchema, Schema } from "@/lib/json/schema/schema";
import type { RecordKind } from "../findings";

/** What to extract, and how to judge it. */
export type RecordSchema = {
  /** A built-in or saved name; `custom` for a schema that came with the request. */
  name: string;
  builtIn: boolean;
  kind: RecordKind;
  /** Null for `any`, which has no validator. */
  schema: Schema | null;
  /** What the model is held to. It can say null, or a model that must fill a field would have to invent a value. */
  asked: JsonSchema | undefined;
  /** Added to the system message. */
  guidance?: string;
};

export function customSchema(json: unknown, name = "custom"): RecordSchema {
  const schema = fromJsonSchema(json);
  return { name, builtIn: false, kind: "other", schema, asked: allowNulls(schema.json) };
}
