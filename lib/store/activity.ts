import type { CallState } from "@/lib/agent/conversation";
import type { EventOf } from "@/lib/agent/events";
import { titleOf } from "./conversations";
import type { Database } from "./open-database";

export type DecidedCall = { tool: string; state: CallState; durationMs: number | null };

export type DecisionEntry = {
  conversation: { id: string; title: string };
  tool: string;
  state: CallState;
  decision: EventOf<"decision">;
};

export function listDecidedCalls(db: Database, owner: string, limit: number): Promise<DecidedCall[]> {
  return latestDecided(db, owner, limit).select(["tool", "state", "duration_ms as durationMs"]).execute();
}

export async function listDecisions(db: Database, owner: string, limit: number): Promise<DecisionEntry[]> {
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
    decision: JSON.parse(event),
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
