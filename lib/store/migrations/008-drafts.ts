import type { Kysely } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable("drafts")
    .addColumn("conversation_id", "text", (column) =>
      column.primaryKey().notNull().references("conversations.id").onDelete("cascade"),
    )
    .addColumn("after_seq", "integer", (column) => column.notNull())
    .addColumn("text", "text", (column) => column.notNull())
    .execute();
}
