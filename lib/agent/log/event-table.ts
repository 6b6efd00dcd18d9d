import { sql } from "kysely";
import { LRUCache } from "lru-cache";
import type { Call } from "@/lib/approvals/call";
import { parseJson } from "@/lib/json/exact-number";
import { createPacer } from "@/lib/pool/slices";
import { compileOnce } from "@/lib/store/compile-once";
import type { Database } from "@/lib/store/open-database";
import { fromStored, type StoredAnswer, toStored } from "./event-versions";
import type { ConversationEvent, EventOf } from "./events";
import { finalResults, type Turn } from "./turn";

/** `turn` is the conversation's current one, with these events in it. */
export async function insertEvents(
  db: Database,
  conversationId: string,
  { events, turn }: { events: ConversationEvent[]; turn: Turn | undefined },
): Promise<void> {
  if (events.length === 0) return;
  const withoutResults = (event: ConversationEvent) =>
    event.type === "answer" && event === turn?.ending
      ? { ...event, results: { seqs: finalResults(turn).map(({ seq }) => seq) } }
      : event;
  // Written as SQL, because every step does this and the query builder takes longer than the insert.
  const rows = events.map((event) => sql`(${conversationId}, ${event.seq}, ${toStored(withoutResults(event))})`);
  await sql`insert into events (conversation_id, seq, event) values ${sql.join(rows)}`.execute(db);
}

/** An event above this size, which holds a tool's large result, is left out of a range and read by itself. */
const ifSmall = sql<string | null>`case when octet_length(event) <= 100000 then event end`;
const byteLength = sql<number>`octet_length(event)`;

const selectOne = compileOnce((db, { id, seq }: { id: string; seq: number }) =>
  db.selectFrom("events").select("event").where("conversation_id", "=", id).where("seq", "=", seq),
);

const selectRange = compileOnce((db, { id, from, through }: { id: string; from: number; through: number }) =>
  db
    .selectFrom("events")
    .select(["seq", ifSmall.as("event"), byteLength.as("bytes")])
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
  const read = createRowReader(db, conversationId);
  for (const row of rows) {
    const event = await read(row);
    if (!event) continue;
    if (namesItsResults(event)) {
      // The range may begin after some of them.
      const before = await readEvents(db, conversationId, { from: Math.min(...event.results.seqs), through: from - 1 });
      events.push(withResults(event, [...before, ...events]));
    } else events.push(event);
  }
  return events;
}

/** An answer that release 0.1.0 stored holds the results themselves. */
function namesItsResults(event: ConversationEvent | StoredAnswer): event is StoredAnswer {
  return event.type === "answer" && !Array.isArray(event.results);
}

function withResults(answer: StoredAnswer, earlier: ConversationEvent[]): EventOf<"answer"> {
  const outputOf = (event?: ConversationEvent) => (event?.type === "result" ? event.output : null);
  return { ...answer, results: answer.results.seqs.map((seq) => outputOf(earlier.findLast((one) => one.seq === seq))) };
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
    .select([
      "id",
      "tool",
      "state",
      "input",
      "proposed_input",
      "result_seq",
      ifSmall.as("event"),
      byteLength.as("bytes"),
    ])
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
  const read = createRowReader(db, conversationId);
  for (const { id, tool, state, input, proposed_input, result_seq: seq, event, bytes } of rows) {
    const result = seq === null ? undefined : await read({ seq, event, bytes });
    const { output, error }: Partial<EventOf<"result">> = result?.type === "result" ? result : {};
    calls.push({ id, tool, state, input: parseJson(input), proposedInput: parseJson(proposed_input), output, error });
  }
  return calls;
}

type Row = { seq: number; event: string | null; bytes: number };
type Reading = Promise<ConversationEvent | StoredAnswer | undefined>;

/** Gives a function that turns a row into its event, and lets others in between one event and the next. */
function createRowReader(db: Database, id: string) {
  const pace = createPacer();
  return async (row: Row): Reading => {
    // A pause inside a transaction would only keep its lock for longer.
    if (!db.isTransaction) await pace();
    return row.event === null ? readLargeEvent(db, id, row) : fromStored(row.event);
  };
}

/** An event never changes, so a large one is read once for all who want it at about the same time. */
const largeEvents = new LRUCache<string, { reading: Reading; isRead: boolean }>({
  maxSize: 64 * 1024 * 1024,
  ttl: 30_000,
  ttlAutopurge: true,
});

function readLargeEvent(db: Database, id: string, { seq, bytes }: Row): Reading {
  const key = `${id} ${seq}`;
  const known = largeEvents.get(key);
  // A transaction must not wait for someone else's read, which may be waiting for the transaction.
  if (known && (known.isRead || !db.isTransaction)) return known.reading;
  const reading = selectOne(db, { id, seq }).then(([row]) => row && fromStored(row.event));
  // What a transaction sees may yet be rolled back.
  if (db.isTransaction) return reading;
  const entry = { reading, isRead: false };
  largeEvents.set(key, entry, { size: bytes });
  reading.then(
    () => (entry.isRead = true),
    () => largeEvents.delete(key),
  );
  return reading;
}
