import type { ConversationEvent } from "@/lib/agent/events";
import { compileOnce } from "./compile-once";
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

const selectRange = compileOnce((db, { id, from, through }: { id: string; from: number; through: number }) =>
  db
    .selectFrom("events")
    .select("event")
    .where("conversation_id", "=", id)
    .where("seq", ">=", from)
    .where("seq", "<=", through)
    .orderBy("seq"),
);

/** Both ends are included. */
export async function readEvents(
  db: Database,
  conversationId: string,
  { from, through }: { from: number; through: number },
): Promise<ConversationEvent[]> {
  if (from > through) return [];
  const rows = await selectRange(db, { id: conversationId, from, through });
  return rows.map(({ event }) => JSON.parse(event));
}
