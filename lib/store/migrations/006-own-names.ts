import type { Kysely } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable("own_names")
    .addColumn("owner", "text", (column) => column.primaryKey().notNull())
    .addColumn("names", "text", (column) => column.notNull())
    .execute();
}
