import { allowNulls } from "@/lib/json/allow-nulls";
import { fromJsonSchema } from "@/lib/json/from-json-schema";
import type { RecordSchema } from "./record-schema";

export function customSchema(json: unknown, name = "custom"): RecordSchema {
  const schema = fromJsonSchema(json);
  return { name, builtIn: false, kind: "other", schema, asked: allowNulls(schema.json) };
}
