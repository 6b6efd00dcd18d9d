import { sql } from "kysely";
import type { Call } from "@/lib/approvals/call";
import { parseJson } from "@/lib/json/exact-number";
import { createPacer } from "@/lib/pool/slices";
import { compileOnce } from "@/lib/store/compile-once";
import type { Database } from "@/lib/store/open-database";
import { fromStored, toStored } from "./event-versions";
import type { ConversationEvent, EventOf } from "./events";

export async function insertEvents(db: Database, conversationId: string, events: ConversationEvent[]): Promise<void> {
  if (events.length === 0) return;
  // Written as SQL, because every step does this and the query builder takes longer than the insert.
  const rows = events.map((event) => sql`(${conversationId}, ${event.seq}, ${toStored(event)})`);
  await sql`insert into events (conversation_id, seq, event) values ${sql.join(rows)}`.execute(db);
}

/** An event above this size, which holds a tool's large result, is left out of a range and read by itself. */
const ifSmall = sql<string | null>`case when octet_length(event) <= 100000 then event end`;

const selectOne = compileOnce((db, { id, seq }: { id: string; seq: number }) =>
  db.selectFrom("events").select("event").where("conversation_id", "=", id).where("seq", "=", seq),
);

const selectRange = compileOnce((db, { id, from, through }: { id: string; from: number; through: number }) =>
  db
    .selectFrom("events")
    .select(["seq", ifSmall.as("event")])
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
  const events: ConversationEvent[] = [];
  const readWhole = wholeEventReader(db, conversationId);
  for (const row of rows) {
    const stored = await readWhole(row);
    if (stored) events.push(fromStored(stored));
  }
  return events;
}

/** Each call of a conversation, with the outcome that its result event holds. */
export async function listCalls(db: Database, conversationId: string): Promise<Call[]> {
  return withOutcomes(db, conversationId, await readCallRows(db, conversationId));
}

export function readCallRows(db: Database, conversationId: string) {
  return db
    .selectFrom("calls")
    .leftJoin("events", (join) =>
      join.onRef("events.conversation_id", "=", "calls.conversation_id").onRef("events.seq", "=", "calls.result_seq"),
    )
    .select(["id", "tool", "state", "input", "proposed_input", "result_seq", ifSmall.as("event")])
    .where("calls.conversation_id", "=", conversationId)
    .orderBy("calls.seq")
    .execute();
}

/** Events never change, so this need not be in the transaction that read the rows. */
export async function withOutcomes(
  db: Database,
  conversationId: string,
  rows: Awaited<ReturnType<typeof readCallRows>>,
): Promise<Call[]> {
  const calls: Call[] = [];
  const readWhole = wholeEventReader(db, conversationId);
  for (const { id, tool, state, input, proposed_input, result_seq: seq, event } of rows) {
    const stored = seq === null ? undefined : await readWhole({ seq, event });
    const { output, error }: Partial<EventOf<"result">> = stored ? fromStored<"result">(stored) : {};
    calls.push({ id, tool, state, input: parseJson(input), proposedInput: parseJson(proposed_input), output, error });
  }
  return calls;
}

/** Gives a function that fetches what `ifSmall` left out, and lets others in between one event and the next. */
function wholeEventReader(db: Database, id: string) {
  const pace = createPacer();
  return async ({ seq, event }: { seq: number; event: string | null }): Promise<string | undefined> => {
    // A pause inside a transaction would only keep its lock for longer.
    if (!db.isTransaction) await pace();
    return event ?? (await selectOne(db, { id, seq }))[0]?.event;
  };
}
