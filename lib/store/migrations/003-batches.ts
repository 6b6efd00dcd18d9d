import type { Kysely } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable("batches")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("owner", "text", (column) => column.notNull())
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("schema_name", "text", (column) => column.notNull())
    .addColumn("schema", "text", (column) => column.notNull())
    .addColumn("model", "text", (column) => column.notNull())
    .addColumn("created_at", "text", (column) => column.notNull())
    .execute();

  await db.schema
    .createTable("batch_documents")
    .addColumn("batch_id", "text", (column) => column.notNull().references("batches.id").onDelete("cascade"))
    .addColumn("position", "integer", (column) => column.notNull())
    .addColumn("state", "text", (column) => column.notNull())
    .addColumn("extraction_id", "text")
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("notes", "text", (column) => column.notNull())
    .addColumn("error", "text")
    .addColumn("text", "text")
    .addPrimaryKeyConstraint("batch_documents_key", ["batch_id", "position"])
    .execute();

  await db.schema
    .createIndex("batch_documents_by_state")
    .on("batch_documents")
    .columns(["state", "batch_id", "position"])
    .execute();
}
