import type { CarriedDocument } from "@/lib/documents/stored-layout";
import { limits } from "@/lib/limits";
import type { Model, ModelReply } from "@/lib/models/model";
import { sumUsage, unknownUsage } from "@/lib/models/model";
import { ModelError } from "@/lib/models/model-error";
import { createPacer } from "@/lib/pool/slices";
import { bestVerdict, flagDiminished, flagWithdrawn } from "./best-verdict";
import { judgeInWorker } from "./check-in-worker";
import type { Attempt, ExtractionResult, FailedRequest, Progress, Verdict } from "./extraction";
import { unanswered } from "./judge-reply";
import { statusOf } from "./judge-value";
import { instructionsFor, promptFor, repairMessageFor } from "./prompts";
import type { RecordSchema } from "./schemas/record-schema";

type Job = {
  document: CarriedDocument;
  schema: RecordSchema;
  /** What the person's own organisation is called. */
  ownNames?: string[];
  model: Model;
  /** Fail rather than give data that needs review. */
  strict?: boolean;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
};

/** Asks, checks, sends the problems back a bounded number of times, and keeps the best answer. Stores nothing. */
export async function extract(job: Job): Promise<ExtractionResult> {
  const { document, schema, ownNames, model } = job;
  const attempts: Attempt[] = [];
  const verdicts: Verdict[] = [];
  let error: FailedRequest | null = null;

  while (attempts.length <= limits.repairs) {
    const repairing = verdicts.at(-1)?.problems;
    job.onProgress?.({ type: "attempt", attempt: attempts.length + 1, repairing: repairing ?? [] });
    const answer = await ask(job, attempts, repairing ? repairMessageFor(repairing) : null);
    if (!("reply" in answer)) {
      error = answer;
      break;
    }
    const judged = await judgeInWorker({ document, schema, ownNames, reply: answer.reply });
    // Weighing answers of thousands of values takes a while too.
    const pace = createPacer();
    const verdict = flagDiminished(flagWithdrawn(judged, verdicts), verdicts);
    verdicts.push(verdict);
    attempts.push({ ...answer, problems: verdict.problems, checks: verdict.checks, notes: verdict.notes, kept: false });
    await pace();
    if (!worthRepairing(verdict, answer.reply, model)) break;
  }

  const pace = createPacer();
  const best = bestVerdict(verdicts);
  await pace();
  const verdict = best && (best.data !== null || !error) ? best : unanswered(error?.message ?? "", "not_run");
  const outcome = job.strict && verdict.problems.length > 0 ? { ...verdict, data: null, evidence: {} } : verdict;
  return {
    status: statusOf(outcome),
    ...outcome,
    text: document.text,
    pages: document.pages.length || null,
    attempts: attempts.length + (error ? 1 : 0),
    validator: schema.schema?.validator ?? null,
    model: model.id,
    usage: brokeOff(attempts, error) ? unknownUsage : sumUsage(attempts.map(({ reply }) => reply.usage)),
    instructions: instructionsFor(schema),
    attemptLog: attempts.map((attempt, index) => ({ ...attempt, kept: verdicts[index] === verdict })),
    error,
  };
}

function worthRepairing({ problems }: Verdict, reply: ModelReply, model: Model): boolean {
  // A reply that ran into the output limit has been asked for again already, with a higher one.
  const isFinal = reply.finish === "refusal" || (reply.finish === "length" && !reply.finishDetail);
  return model.isGenerative && !isFinal && problems.some(({ inSource }) => !inSource);
}

/** Whether any request broke off, so that what it cost is unknown. */
function brokeOff(attempts: Attempt[], error: FailedRequest | null): boolean {
  const retries = [...attempts, ...(error ? [error] : [])].flatMap(({ retries }) => retries);
  return [...retries, error].some((request) => request?.unfinished);
}

async function ask(
  { document, schema, model, signal, onProgress }: Job,
  earlier: Attempt[],
  repairMessage: string | null,
): Promise<Pick<Attempt, "repairMessage" | "retries" | "reply"> | FailedRequest> {
  const retries: Attempt["retries"] = [];
  const started = new Date();
  try {
    const reply = await model.request({
      prompt: promptFor({ instructions: instructionsFor(schema), text: document.text, earlier, repairMessage }),
      temperature: 0,
      output: { name: outputNameOf(schema), schema: schema.asked },
      document,
      signal,
      onText: (delta) => onProgress?.({ type: "delta", text: delta }),
      onRetry(retry) {
        retries.push({ ...retry, at: new Date().toISOString() });
        onProgress?.({ type: "retry", retry });
      },
    });
    return { repairMessage, retries, reply };
  } catch (error) {
    if (!ModelError.is(error)) throw error;
    const timing = { startedAt: started.toISOString(), durationMs: Date.now() - started.getTime() };
    return {
      repairMessage,
      retries,
      code: error.code,
      message: error.message,
      unfinished: error.unfinished,
      ...timing,
    };
  }
}

/** The offline engine chooses its reader by this name, and reads a copy as it does the original. */
function outputNameOf({ name, builtIn, kind }: RecordSchema): string {
  if (builtIn) return name;
  return kind === "other" ? "custom" : kind;
}
