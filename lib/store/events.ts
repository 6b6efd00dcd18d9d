import type { ConversationEvent } from "@/lib/agent/events";
import type { Database } from "./open-database";

export async function insertEvents(db: Database, conversationId: string, events: ConversationEvent[]): Promise<void> {
  if (events.length === 0) return;
  const rows = events.map((event) => ({
    conversation_id: conversationId,
    seq: event.seq,
    event: JSON.stringify(event),
  }));
  await db.insertInto("events").values(rows).execute();
}

/** Both ends are included. */
export async function readEvents(
  db: Database,
  conversationId: string,
  { from, through }: { from: number; through: number },
): Promise<ConversationEvent[]> {
  if (from > through) return [];
  const rows = await db
    .selectFrom("events")
    .select("event")
    .where("conversation_id", "=", conversationId)
    .where("seq", ">=", from)
    .where("seq", "<=", through)
    .orderBy("seq")
    .execute();
  return rows.map(({ event }) => JSON.parse(event));
}
