import type { CallState } from "@/lib/approvals/call";
import type { Database } from "@/lib/store/open-database";
import { titleOf } from "./conversation-table";
import { fromStored } from "./event-versions";
import type { EventOf } from "./events";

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

type DecidedCall = { tool: string; state: CallState; durationMs: number | null };

export type DecisionEntry = {
  conversation: { id: string; title: string };
  tool: string;
  state: CallState;
  decision: EventOf<"decision">;
};

function listDecidedCalls(db: Database, owner: string, limit: number): Promise<DecidedCall[]> {
  return latestDecided(db, owner, limit).select(["tool", "state", "duration_ms as durationMs"]).execute();
}

async function listDecisions(db: Database, owner: string, limit: number): Promise<DecisionEntry[]> {
  const rows = await latestDecided(db, owner, limit)
    .innerJoin("conversations", "conversations.id", "calls.conversation_id")
    .innerJoin("events", (join) =>
      join.onRef("events.conversation_id", "=", "calls.conversation_id").onRef("events.seq", "=", "calls.decision_seq"),
    )
    .select(["conversations.id", "title", "tool", "state", "event"])
    .execute();
  return rows.map(({ id, title, tool, state, event }) => ({
    conversation: { id, title: titleOf({ title }) },
    tool,
    state,
    decision: fromStored<"decision">(event),
  }));
}

function latestDecided(db: Database, owner: string, limit: number) {
  return db
    .selectFrom("calls")
    .where("calls.owner", "=", owner)
    .where("decided_at", "is not", null)
    .orderBy("decided_at", "desc")
    .limit(limit);
}
