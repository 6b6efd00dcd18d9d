import type { Kysely } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema.alterTable("extractions").addColumn("layout", "text").execute();
  await db.schema.alterTable("batch_documents").addColumn("layout", "text").execute();
}
