import type { Model, Retry } from "../model";
import { ModelError } from "../model-error";
import type { Check, Checkup } from "./check";
import { type Probe, probes } from "./probes";

type Given = { model: Model; signal?: AbortSignal; onCheck?(check: Check): void; onRetry?(retry: Retry): void };

/** Three tiny requests that show what a model can really do. */
export async function checkModel(given: Given): Promise<Checkup> {
  const checks: Check[] = [];
  for (const probe of probes) {
    const isUnreachable = checks[0]?.durationMs === null;
    const check: Check = isUnreachable
      ? { name: probe.name, status: "skipped", detail: "Not tried, since the model gave no reply.", durationMs: null }
      : await run(probe, given);
    checks.push(check);
    given.onCheck?.(check);
  }
  const { id, label } = given.model;
  return { model: id, label, ok: checks.every(({ status }) => status !== "failed"), checks };
}

async function run({ name, system, user, request, judge }: Probe, { model, signal, onRetry }: Given): Promise<Check> {
  try {
    const reply = await model.request({
      prompt: [
        { role: "system", content: system },
        { role: "user", content: [{ type: "text", text: user }] },
      ],
      temperature: 0,
      signal,
      onRetry,
      ...request,
    });
    return { name, ...judge(reply), durationMs: reply.durationMs };
  } catch (error) {
    if (!ModelError.is(error)) throw error;
    // The message already says how to mend it.
    return { name, status: "failed", detail: error.message, durationMs: null };
  }
}
