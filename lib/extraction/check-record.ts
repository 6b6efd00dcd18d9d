import type { JsonSchema } from "@/lib/json/schema";
import { checkValues } from "./evidence/check-values";
import { createLocator } from "./evidence/create-locator";
import { listLeaves } from "./evidence/list-leaves";
import { readSource } from "./evidence/read-source";
import type { Findings, RecordKind } from "./findings";

export type { RecordKind };

/** Checks a record against its source. `data` already fits the schema, though any value may be null. */
export function checkRecord(record: {
  text: string;
  data: unknown;
  schema: JsonSchema | undefined;
  kind: RecordKind;
}): Findings {
  return checkValues(listLeaves(record.data, record.schema), createLocator(readSource(record.text)));
}
