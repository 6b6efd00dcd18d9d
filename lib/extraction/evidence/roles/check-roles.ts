import type { Span } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { contradict } from "../check-values";
import type { Leaf } from "../list-leaves";
import type { Locate } from "../locate";
import type { Source } from "../source";
import { checkDates } from "./dates";
import {
  checkOrderNumber,
  checkOwnNumber,
  type DocumentKind,
  findOwnNumbers,
  isCreditNote,
  type OwnNumber,
} from "./numbers";
import { checkParties } from "./parties";

export type Roles = {
  source: Source;
  locate: Locate;
  kind: DocumentKind;
  record: Record<string, unknown>;
  /** The record's values, but for its money. */
  fields: Leaf[];
  ownNames: string[];
};

/**
 * Words and position confirm or contradict the role of a bill's number, dates and parties. An unknown word is never an
 * objection. Returns where those values stand, and each number that the text gives as a document's own.
 */
export function checkRoles(findings: Findings, roles: Roles): { places: Span[]; ownNumbers: OwnNumber[] } {
  const { source, locate, kind, record, fields } = roles;
  const claimOf = (key: string) => {
    const value = record[key];
    return { pointer: `/${key}`, value, places: typeof value === "string" ? locate(value) : [] };
  };
  const id = claimOf(kind === "invoice" ? "invoice_number" : "order_id");
  const ownNumbers = findOwnNumbers(source, kind);
  const idPlaces = checkOwnNumber(findings, source, kind, id, ownNumbers);
  if (kind === "invoice") {
    checkOrderNumber(findings, source, claimOf("po_number"));
    checkDates(findings, source, record);
    checkKind(findings, source, record);
  }
  checkParties(findings, roles);

  const others = fields.filter(
    ({ pointer, value, isChoice }) => pointer !== id.pointer && !isChoice && !/^\d{1,3}$/.test(String(value)),
  );
  return {
    places: [...idPlaces, ...others.flatMap(({ value }) => (typeof value === "string" ? locate(value) : []))],
    ownNumbers,
  };
}

/** An invoice or a credit note is what it first calls itself. A negative total makes a credit note of either. */
function checkKind(findings: Findings, source: Source, { kind, total }: Record<string, unknown>): void {
  const says = (concept: "invoice" | "creditNote") => source.terms().some(({ concepts }) => concepts.has(concept));
  if (kind === "invoice" && isCreditNote(source))
    contradict(findings, "/kind", "The document calls itself a credit note.");
  if (kind === "credit_note" && says("invoice") && !says("creditNote") && !(Number(total) < 0)) {
    contradict(findings, "/kind", "The document calls itself an invoice.");
  }
}
