import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable("conversations")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("owner", "text", (column) => column.notNull())
    .addColumn("title", "text")
    .addColumn("options", "text", (column) => column.notNull())
    .addColumn("status", "text", (column) => column.notNull())
    .addColumn("runner", "text")
    .addColumn("epoch", "integer", (column) => column.notNull())
    .addColumn("turn", "integer", (column) => column.notNull())
    .addColumn("turn_seq", "integer", (column) => column.notNull())
    .addColumn("last_seq", "integer", (column) => column.notNull())
    .addColumn("created_at", "text", (column) => column.notNull())
    .addColumn("updated_at", "text", (column) => column.notNull())
    .execute();
  await db.schema
    .createIndex("conversations_by_update")
    .on("conversations")
    .columns(["owner", "updated_at", "id"])
    .execute();
  await db.schema
    .createIndex("conversations_running")
    .on("conversations")
    .column("status")
    .where(sql.ref("status"), "=", "running")
    .execute();

  await db.schema
    .createTable("events")
    .addColumn("conversation_id", "text", (column) =>
      column.notNull().references("conversations.id").onDelete("cascade"),
    )
    .addColumn("seq", "integer", (column) => column.notNull())
    .addColumn("event", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("events_key", ["conversation_id", "seq"])
    .execute();

  await db.schema
    .createTable("calls")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("owner", "text", (column) => column.notNull())
    .addColumn("conversation_id", "text", (column) =>
      column.notNull().references("conversations.id").onDelete("cascade"),
    )
    .addColumn("seq", "integer", (column) => column.notNull())
    .addColumn("tool", "text", (column) => column.notNull())
    .addColumn("state", "text", (column) => column.notNull())
    .addColumn("proposed_input", "text", (column) => column.notNull())
    .addColumn("input", "text", (column) => column.notNull())
    .addColumn("runner", "text")
    .addColumn("decision_seq", "integer")
    .addColumn("decided_at", "text")
    .addColumn("result_seq", "integer")
    .addColumn("duration_ms", "double precision")
    .execute();
  await db.schema.createIndex("calls_by_conversation").on("calls").columns(["conversation_id", "seq"]).execute();
  await db.schema.createIndex("calls_by_decision").on("calls").columns(["owner", "decided_at"]).execute();

  await db.schema
    .createTable("instances")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("beat", "integer", (column) => column.notNull())
    .addColumn("silences", "integer", (column) => column.notNull())
    .addColumn("pid", "integer", (column) => column.notNull())
    .execute();

  await db.schema
    .createTable("setups")
    .addColumn("hash", "text", (column) => column.primaryKey())
    .addColumn("setup", "text", (column) => column.notNull())
    .execute();

  await db.schema
    .createTable("permissions")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("owner", "text", (column) => column.notNull())
    .addColumn("tool", "text", (column) => column.notNull())
    .addColumn("fingerprint", "text", (column) => column.notNull())
    .addColumn("conversation_id", "text", (column) => column.references("conversations.id").onDelete("cascade"))
    .addColumn("created_at", "text", (column) => column.notNull())
    .execute();
  await db.schema.createIndex("permissions_by_conversation").on("permissions").column("conversation_id").execute();
}
