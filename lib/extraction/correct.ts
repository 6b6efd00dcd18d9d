import { AppError, describeIssues } from "@/lib/errors";
import { applyEdit, type Edit, pointerAfter } from "@/lib/json/apply-edit";
import { leaves, valueAt } from "@/lib/json/pointer";
import type { Grounds } from "./check-record";
import type { Extraction } from "./extraction";
import { judgeValue, statusOf } from "./judge-value";

/** Makes a person's edit and runs the checks again. Their value needs evidence too: people also mistype. */
export function correct(extraction: Extraction, edit: Edit, grounds: Grounds): Extraction {
  const { data } = extraction;
  if (data === null) throw new AppError("conflict", "This extraction failed, so it has no data to correct.");

  const value = applyEdit(data, edit);
  const doubts = extraction.problems.flatMap(({ pointer: before, check, message }) => {
    const pointer = check === "reading" ? pointerAfter(before, edit, data) : undefined;
    return pointer === undefined ? [] : [{ pointer, message }];
  });
  const { notes: _, ...verdict } = judgeValue({ ...grounds, value, doubts });

  const wasJudged = verdict.checks.evidence !== "not_run";
  const misfits = verdict.problems.filter(({ check, inSource }) => check === "schema" && !(inSource && wasJudged));
  if (misfits.length > 0)
    throw new AppError("invalid", `That does not fit the schema. ${describeIssues(misfits)}`, misfits);
  if (verdict.data === null) throw new AppError("invalid", "That would leave no data. Delete the extraction instead.");

  const theirs = edit.op === "remove" ? [] : leaves(edit.value, edit.pointer).map(({ pointer }) => pointer);
  const previous = edit.op === "add" ? undefined : valueAt(data, edit.pointer);
  return {
    ...extraction,
    ...verdict,
    status: statusOf(verdict),
    corrections: [...extraction.corrections, { ...edit, previous, at: new Date().toISOString() }],
    corrected: [...extraction.corrected.flatMap((pointer) => pointerAfter(pointer, edit, data) ?? []), ...theirs],
    // What was accepted is no longer what the record says.
    acceptedAt: null,
  };
}
