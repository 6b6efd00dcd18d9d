import type { Call } from "@/lib/approvals/call";
import { parseJson } from "@/lib/json/exact-number";
import { compileOnce } from "@/lib/store/compile-once";
import type { Database } from "@/lib/store/open-database";
import { fromStored, toStored } from "./event-versions";
import type { ConversationEvent, EventOf } from "./events";

export async function insertEvents(db: Database, conversationId: string, events: ConversationEvent[]): Promise<void> {
  if (events.length === 0) return;
  const rows = events.map((event) => ({
    conversation_id: conversationId,
    seq: event.seq,
    event: toStored(event),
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
  return rows.map(({ event }) => fromStored(event));
}

/** Each call of a conversation, with the outcome that its result event holds. */
export async function listCalls(db: Database, conversationId: string): Promise<Call[]> {
  const rows = await db
    .selectFrom("calls")
    .leftJoin("events", (join) =>
      join.onRef("events.conversation_id", "=", "calls.conversation_id").onRef("events.seq", "=", "calls.result_seq"),
    )
    .select(["id", "tool", "state", "input", "proposed_input", "event"])
    .where("calls.conversation_id", "=", conversationId)
    .orderBy("calls.seq")
    .execute();
  return rows.map(({ id, tool, state, input, proposed_input, event }) => {
    const { output, error }: Partial<EventOf<"result">> = event ? fromStored<"result">(event) : {};
    return { id, tool, state, input: parseJson(input), proposedInput: parseJson(proposed_input), output, error };
  });
}
