import type { Box, Document } from "@/lib/documents/document";
import type { BillEvidence } from "./evidence/bill/check-bill";
import type { Leaf } from "./evidence/list-leaves";
import type { OwnNumber } from "./evidence/roles/numbers";

/** Where a value came from. Offsets are UTF-16 indexes into the source; `end` is exclusive. */
export type Evidence = {
  /**
   * `quoted`: the source says it. `derived`: worked out from the source by the rule in `note`.
   * `judged`: the model's choice of an enum or boolean, unchecked. `missing`: not found, which is a problem.
   */
  kind: "quoted" | "derived" | "judged" | "missing";
  start?: number;
  end?: number;
  note?: string;
  /** It is in the source, but nothing shows that it plays this role. That is no problem by itself. */
  unconfirmed?: true;
  /** Where it is printed, if the source has pages. */
  boxes?: Box[];
};

export type Problem = {
  pointer: string;
  /** `reading` is a doubt of the offline engine about its own answer. */
  check: "parse" | "schema" | "evidence" | "rules" | "reading";
  message: string;
  /** The source contradicts itself, so no repair can mend this. */
  inSource?: true;
};

export type Findings = {
  /** By JSON Pointer, for every value but null. */
  evidence: Record<string, Evidence>;
  problems: Problem[];
};

/** A record and its evidence. */
export type Subject = {
  data: unknown;
  leaves: Leaf[];
  document: Document;
  evidence: Findings["evidence"];
  /** For an order or an invoice: the figures that bear out its money, and each number given as a document's own. */
  bill?: BillEvidence;
  ownNumbers?: OwnNumber[];
};

/** A pure function of a record and its evidence. Its schema lists it, and built-in and users' rules run alike. */
export type Rule = (subject: Subject) => Problem[];

export type RecordKind = "order" | "invoice" | "product" | "person" | "other";
