import { SqliteAdapter, sql } from "kysely";
import { AppError } from "@/lib/errors";
import { inSlices } from "@/lib/pool/slices";
import { compileOnce } from "@/lib/store/compile-once";
import type { Database } from "@/lib/store/open-database";
import { scrubDeleted } from "@/lib/store/sqlite/maintenance";
import type { Tables } from "@/lib/store/tables";
import type { ConversationPage, ConversationRecord } from "../conversation";

const pageSize = 50;

type Key = { id: string; owner: string };
type Columns = ReturnType<typeof changingColumns>;

const insert = compileOnce((db, row: Key & Columns & { created_at: string }) =>
  db.insertInto("conversations").values(row),
);

export async function insertConversation(db: Database, conversation: ConversationRecord): Promise<void> {
  const row = {
    id: conversation.id,
    owner: conversation.owner,
    created_at: conversation.createdAt,
    ...changingColumns(conversation),
  };
  await insert(db, row);
}

const select = compileOnce((db, { id, owner }: Key) =>
  db.selectFrom("conversations").selectAll().where("id", "=", id).where("owner", "=", owner),
);

export async function readConversation(db: Database, owner: string, id: string): Promise<ConversationRecord> {
  return toRecord((await select(db, { id, owner }))[0]);
}

const lock = compileOnce((db, { id, owner }: Key) =>
  db
    .updateTable("conversations")
    .set((row) => ({ epoch: row.ref("epoch") }))
    .where("id", "=", id)
    .where("owner", "=", owner)
    .returningAll(),
);

/** Holds the row until the transaction ends. On SQLite a transaction holds the whole store, so a read is enough. */
export async function lockConversation(db: Database, owner: string, id: string): Promise<ConversationRecord> {
  const read = db.getExecutor().adapter instanceof SqliteAdapter ? select : lock;
  return toRecord((await read(db, { id, owner }))[0]);
}

const update = compileOnce((db, { id, ...columns }: { id: string } & Columns) =>
  db.updateTable("conversations").set(columns).where("id", "=", id),
);

export async function updateConversation(db: Database, conversation: ConversationRecord): Promise<void> {
  await update(db, { id: conversation.id, ...changingColumns(conversation) });
}

/** The owner of a conversation that is being deleted, which hides it from everyone. */
const nobody = "(deleted)";

/** Its events may be too large for one transaction, so it is hidden first and then erased in slices. */
export async function deleteConversation(db: Database, id: string): Promise<void> {
  await db.updateTable("conversations").set({ owner: nobody, status: "idle" }).where("id", "=", id).execute();
  await erase(db, id);
}

/** Finishes deletions that a shutdown or a crash cut short, in the tables and in SQLite's write-ahead log. */
export async function finishDeleting(db: Database): Promise<void> {
  const hidden = await db.selectFrom("conversations").select("id").where("owner", "=", nobody).execute();
  for (const { id } of hidden) await erase(db, id);
  await scrubDeleted(db);
}

async function erase(db: Database, id: string): Promise<void> {
  const events = await db
    .selectFrom("events")
    .select(["seq", sql<number>`octet_length(event)`.as("bytes")])
    .where("conversation_id", "=", id)
    .execute();
  for await (const slice of inSlices(events, ({ bytes }) => bytes)) {
    const seqs = slice.map(({ seq }) => seq);
    await db.deleteFrom("events").where("conversation_id", "=", id).where("seq", "in", seqs).execute();
  }
  await db.deleteFrom("conversations").where("id", "=", id).execute();
  await scrubDeleted(db);
}

export async function listConversations(db: Database, owner: string, before?: string): Promise<ConversationPage> {
  const [updatedAt = "", id = ""] = before?.split(" ") ?? [];
  const rows = await db
    .selectFrom("conversations")
    .selectAll()
    .where("owner", "=", owner)
    .$if(before !== undefined, (query) =>
      query.where((row) => row(row.refTuple("updated_at", "id"), "<", row.tuple(updatedAt, id))),
    )
    .orderBy("updated_at", "desc")
    .orderBy("id", "desc")
    .limit(pageSize + 1)
    .execute();
  const last = rows.length > pageSize ? rows[pageSize - 1] : undefined;
  return {
    conversations: rows
      .slice(0, pageSize)
      .map((row) => ({ id: row.id, title: titleOf(row), status: row.status, updatedAt: row.updated_at })),
    next: last ? `${last.updated_at} ${last.id}` : null,
  };
}

/** A row for each running call, or for the conversation itself if it has none, with the instance that runs it. */
export function listRunningConversations(db: Database) {
  return db
    .selectFrom("conversations")
    .leftJoin("calls", (join) =>
      join.onRef("calls.conversation_id", "=", "conversations.id").on("state", "=", "running"),
    )
    .select(({ fn }) => [
      "conversations.id",
      "conversations.owner",
      "last_seq as lastSeq",
      "calls.id as callId",
      fn.coalesce("calls.runner", "conversations.runner").as("runner"),
    ])
    .where("status", "=", sql.lit("running" as const))
    .execute();
}

export function titleOf({ title }: { title: string | null }): string {
  return title ?? "New conversation";
}

function changingColumns({
  title,
  options,
  status,
  runner,
  epoch,
  turn,
  turnSeq,
  lastSeq,
  updatedAt,
}: ConversationRecord) {
  const counters = { epoch, turn, turn_seq: turnSeq, last_seq: lastSeq };
  return { title, options: JSON.stringify(options), status, runner, ...counters, updated_at: updatedAt };
}

function toRecord(row: Tables["conversations"] | undefined): ConversationRecord {
  if (!row) throw new AppError("not_found", "There is no such conversation. It may have been deleted.");
  const { options, turn_seq: turnSeq, last_seq: lastSeq, created_at: createdAt, updated_at: updatedAt, ...rest } = row;
  return { ...rest, options: JSON.parse(options), turnSeq, lastSeq, createdAt, updatedAt };
}
