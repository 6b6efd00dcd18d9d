import { fromText } from "@/lib/documents/document";
import { extract } from "@/lib/extraction/extract";
import { leaves } from "@/lib/json/pointer";
import { type Model, type ModelReply, textOf } from "@/lib/models/model";
import { findDifference } from "./find-difference";
import type { ExtractionCase } from "./read-cases";
import type { Outcome, Score } from "./score";

export async function runExtractionCase(one: ExtractionCase, model: Model): Promise<Omit<Score, "durationMs">> {
  const { status, data, problems, checks, attempts, attemptLog, usage, error } = await extract({
    ...one,
    document: fromText(one.text),
    model,
  });
  // A provider's fault or an unreadable reply also gives no data, but that is not the model finding none.
  const reason = (checks.parse !== "passed" && problems[0]?.message) || mistakeIn(data, one) || statusMistake();
  const outcome = reason === undefined ? "right" : status === "valid" ? "silently wrong" : "flagged";
  return {
    id: one.id,
    kind: one.kind,
    outcome,
    reason,
    unchecked: believe(attemptLog[0]?.reply, one),
    repairs: attempts - 1,
    usage,
    fault: error ?? undefined,
  };

  function statusMistake(): string | undefined {
    if (one.expected === null || status === one.status) return undefined;
    return `the data is right, but its status is ${status}. ${problems[0]?.message ?? ""}`;
  }
}

function mistakeIn(data: unknown, { expected }: ExtractionCase): string | undefined {
  const isEmpty = leaves(data).every(({ value }) => value === null);
  return expected === null && isEmpty ? undefined : findDifference(expected, data);
}

/** What a plain wrapper would do with the same reply. Only JSON that does not parse would be noticed. */
function believe(reply: ModelReply | undefined, one: ExtractionCase): Outcome {
  try {
    const data: unknown = JSON.parse(textOf(reply?.parts ?? []));
    return mistakeIn(data, one) || one.status === "needs_review" ? "silently wrong" : "right";
  } catch {
    return "flagged";
  }
}
