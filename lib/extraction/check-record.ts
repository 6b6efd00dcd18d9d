import type { Document } from "@/lib/documents/document";
import { isObject } from "@/lib/json/value";
import { readBill } from "./evidence/bill/bill";
import { checkBill } from "./evidence/bill/check-bill";
import { checkValues } from "./evidence/check-values";
import { listLeaves } from "./evidence/list-leaves";
import { createLocator } from "./evidence/locate";
import { checkProperties } from "./evidence/properties/check-properties";
import { checkLists } from "./evidence/properties/lists";
import { checkRoles } from "./evidence/roles/check-roles";
import { readSource } from "./evidence/source";
import type { Findings, Problem, Subject } from "./findings";
import { allWasRead, ibansAreSound } from "./rules/documents";
import type { RecordSchema } from "./schemas/record-schema";

/** What an answer is judged against. `ownNames` are those of the person's own organisation. */
export type Grounds = { document: Document; schema: RecordSchema; ownNames?: string[] };

/** The values that the search for a bill's rows and sums answers for. */
const billValue =
  /^\/(?:items\/\d+\/(?:sku|name|qty|price)|adjustments\/\d+\/(?:kind|amount)|total|amount_due|currency)$/;

/** The other values of a built-in bill. Any more are a person's own, in a copy of its schema. */
const roleValue =
  /^\/(?:invoice_number|order_id|po_number|issue_date|due_date|kind|iban|(?:vendor|customer)\/\w+)$|\/(?:unit|rate)$/;

/** The third and fourth checks: evidence for each value, and then the rules. `data` already fits the schema. */
export function checkRecord(data: unknown, grounds: Grounds): Findings {
  const subject = findEvidence(data, grounds);
  const rules = [allWasRead, ibansAreSound, ...grounds.schema.rules];
  const breaches = rules.flatMap((rule) => rule(subject));
  const problems = [...subject.problems, ...blame(breaches, subject)];
  // A value with a problem needs no second mark.
  for (const { pointer } of problems) delete subject.evidence[pointer]?.unconfirmed;
  return { evidence: subject.evidence, problems };
}

function findEvidence(data: unknown, { document, schema, ownNames = [] }: Grounds): Subject & Findings {
  const source = readSource(document);
  const locate = createLocator(source);
  const leaves = listLeaves(data, schema.schema?.json);
  const { kind } = schema;

  if ((kind !== "order" && kind !== "invoice") || !isObject(data)) {
    const findings = checkValues(leaves, locate);
    const rows = checkLists(findings, data, source, locate);
    checkProperties(findings, { source, locate, rows }, leaves);
    return { data, document, leaves, ...findings };
  }
  const others = leaves.filter(({ pointer }) => !billValue.test(pointer));
  const fields = others.filter(({ pointer }) => !/^\/(?:items|adjustments)\//.test(pointer));
  const findings = checkValues(others, locate);
  const { places, ownNumbers } = checkRoles(findings, { source, locate, kind, record: data, fields, ownNames });
  const added = others.filter(({ pointer, isAbsent }) => !roleValue.test(pointer) && !isAbsent);
  checkProperties(findings, { source, locate, rows: new Map() }, added);
  const bill = checkBill(findings, source, readBill(data), places);
  return { data, document, leaves, bill, ownNumbers, ...findings };
}

/** A bill's figures can be blamed on the source only once the record is known to say what the source says. */
function blame(breaches: Problem[], { problems, bill }: Subject & Findings): Problem[] {
  const isFaithful = problems.length === 0 && breaches.every(({ inSource }) => inSource);
  if (isFaithful || !bill) return breaches;
  // What concerns the whole file, such as an unread page, is the source's fault whatever the record says.
  return breaches.map(({ inSource, ...breach }) => (breach.pointer === "" ? { ...breach, inSource } : breach));
}
