import type { Document } from "@/lib/documents/document";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { isObject } from "@/lib/json/value";
import { readBill } from "./evidence/bill/bill";
import { checkBill } from "./evidence/bill/check-bill";
import { placeFields } from "./evidence/bill/place-fields";
import { checkLists } from "./evidence/check-lists";
import { checkValues } from "./evidence/check-values";
import { createLocator } from "./evidence/create-locator";
import { listLeaves } from "./evidence/list-leaves";
import { readSource } from "./evidence/read-source";
import type { Findings, RecordKind } from "./findings";

type Claim = {
  document: Document;
  ownNames?: string[];
  /** It already fits the schema, though any value may be null. */
  data: unknown;
  schema: JsonSchema | undefined;
  kind: RecordKind;
};

const billValue = /^\/(?:items|adjustments|total|currency)(?:\/|$)/;

/** Looks for each value of a record in its source, and holds an order or invoice to the rules of a bill. */
export function checkRecord({ document, data, schema, kind }: Claim): Findings {
  const source = readSource(document.text);
  const locate = createLocator(source);
  const leaves = listLeaves(data, schema);

  if ((kind === "order" || kind === "invoice") && isObject(data)) {
    const fields = leaves.filter(({ pointer }) => !billValue.test(pointer));
    const findings = checkValues(fields, locate);
    checkBill(findings, source, readBill(data), placeFields(findings, fields, source, locate));
    return findings;
  }
  const findings = checkValues(leaves, locate);
  checkLists(findings, data, source, locate);
  return findings;
}
