import { type DecidedCall, type DecisionEntry, listDecidedCalls, listDecisions } from "@/lib/store/activity";
import type { Database } from "@/lib/store/open-database";

const window = { calls: 10_000, decisions: 200 };
const slowMs = 1000;

export type ToolActivity = {
  tool: string;
  calls: number;
  failures: number;
  rejections: number;
  /** Null until the tool has run. */
  p50Ms: number | null;
  p95Ms: number | null;
  slow: boolean;
};

export type Activity = { tools: ToolActivity[]; decisions: DecisionEntry[]; window: typeof window; slowMs: number };

export async function readActivity(db: Database, owner: string): Promise<Activity> {
  const byTool = Map.groupBy(await listDecidedCalls(db, owner, window.calls), ({ tool }) => tool);
  const tools = [...byTool].map(([tool, calls]) => summarize(tool, calls)).sort((a, b) => b.calls - a.calls);
  return { tools, decisions: await listDecisions(db, owner, window.decisions), window, slowMs };
}

function summarize(tool: string, calls: DecidedCall[]): ToolActivity {
  const durations = calls.flatMap(({ durationMs }) => durationMs ?? []).sort((a, b) => a - b);
  const percentile = (share: number) => durations[Math.ceil(share * durations.length) - 1] ?? null;
  return {
    tool,
    calls: calls.length,
    failures: calls.filter(({ state }) => state === "failed" || state === "interrupted").length,
    rejections: calls.filter(({ state }) => state === "rejected").length,
    p50Ms: percentile(0.5),
    p95Ms: percentile(0.95),
    slow: (percentile(0.95) ?? 0) > slowMs,
  };
}
