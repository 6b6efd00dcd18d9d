import { AppError } from "@/lib/errors";
import type { Model } from "@/lib/models/model";
import type { Case } from "./read-cases";
import { type AgentRuntime, runAgentCase } from "./run-agent-case";
import { runExtractionCase } from "./run-extraction-case";
import type { Score } from "./score";

type Given = { cases: Case[]; model: Model; runtime: AgentRuntime; onScore?(score: Score, done: number): void };

const lastingFaults = ["bad_key", "quota_exhausted", "unknown_model"];

/** One case at a time, so that latency means something and a free tier's limits hold. */
export async function evaluate({ cases, model, runtime, onScore }: Given): Promise<Score[]> {
  const scores: Score[] = [];
  for (const one of cases) {
    const start = performance.now();
    const result = one.kind === "agent" ? await runAgentCase(one, model, runtime) : await runExtractionCase(one, model);
    const score = { ...result, durationMs: performance.now() - start };
    scores.push(score);

    // Going on would measure the connection, not the model.
    const isDown = scores.slice(-3).every(({ fault }) => fault?.code === "model_unavailable");
    if (score.fault && (isDown || lastingFaults.includes(score.fault.code))) {
      throw new AppError("unavailable", `The evaluation of ${model.id} stopped. ${score.fault.message}`);
    }
    onScore?.(score, scores.length);
  }
  return scores;
}
