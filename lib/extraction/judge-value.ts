import { boxesOf } from "@/lib/documents/boxes";
import type { Document } from "@/lib/documents/document";
import type { Issue } from "@/lib/errors";
import { leaves } from "@/lib/json/pointer";
import { checkRecord, type Grounds } from "./check-record";
import type { Checks, ExtractionStatus, Verdict } from "./extraction";
import type { Problem } from "./findings";
import { fitSchema } from "./fit-schema";
import { withoutDroppedKeys } from "./schemas/copies";
import type { RecordSchema } from "./schemas/record-schema";

type Judged = Grounds & { value: unknown; doubts?: Issue[] };

/** The checks that follow parsing: schema, evidence and rules. A model's answer and a person's edit both get them. */
export function judgeValue({ document, schema, ownNames, value, doubts = [] }: Judged): Verdict {
  const { data, notes, ...fit } = fitSchema(value, schema);
  const readings = doubts.map(({ pointer, message }): Problem => ({ pointer, check: "reading", message }));
  const fitted = fit.problems.length > 0 ? "failed" : schema.schema ? "passed" : "not_run";
  const checks: Checks = { parse: "passed", schema: fitted, evidence: "not_run", rules: "not_run" };
  if (data === null && fit.problems.length > 0) {
    return { data, evidence: {}, problems: [...fit.problems, ...readings], checks, notes };
  }

  const checked = checkRecord(data, { document, schema, ownNames });
  const found = { ...checked, problems: withoutDroppedKeys(checked.problems, data, schema) };
  const counts = ({ pointer }: { pointer: string }) => !isIncidental(pointer, schema);
  if (
    leaves(data)
      .filter(counts)
      .every((leaf) => leaf.value === null)
  ) {
    const message = "No data of this kind was found in the text.";
    // What the checks saw in the text is still worth a repair: the model may have overlooked it.
    const overlooked = [...fit.problems, ...found.problems].filter((problem) => counts(problem) && !problem.inSource);
    const problems: Problem[] = [
      { pointer: "", check: "evidence", message, inSource: true },
      ...overlooked,
      ...readings,
    ];
    return { data: null, evidence: {}, problems, checks: { ...checks, evidence: "failed" }, notes };
  }

  const { problems } = found;
  const outcome = (name: Problem["check"]) => (problems.some(({ check }) => check === name) ? "failed" : "passed");
  // A schema that brings no rules has passed none.
  const rules =
    schema.kind === "other" && schema.rules.length === 0 && outcome("rules") === "passed"
      ? "not_run"
      : outcome("rules");
  return {
    data,
    evidence: withBoxes(found.evidence, document),
    problems: [...fit.problems, ...problems, ...readings],
    checks: { ...checks, evidence: outcome("evidence"), rules },
    notes,
  };
}

export function statusOf({ data, problems }: Pick<Verdict, "data" | "problems">): ExtractionStatus {
  if (data === null) return "failed";
  return problems.length > 0 ? "needs_review" : "valid";
}

function withBoxes(evidence: Verdict["evidence"], document: Document): Verdict["evidence"] {
  if (document.pages.length === 0) return evidence;
  const entries = Object.entries(evidence).map(([pointer, found]) => {
    const { start, end } = found;
    const boxes = start === undefined || end === undefined ? [] : boxesOf(document, { start, end });
    return [pointer, boxes.length > 0 ? { ...found, boxes } : found];
  });
  return Object.fromEntries(entries);
}

/** A currency or a stock flag alone makes no order or product. */
function isIncidental(pointer: string, { kind }: RecordSchema): boolean {
  return kind !== "other" && (pointer === "/currency" || pointer === "/in_stock");
}
