import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema.alterTable("batches").addColumn("hidden_by", "text").execute();
  await db.schema.createIndex("batches_by_owner").on("batches").columns(["owner", "id"]).execute();

  await db.schema.alterTable("extractions").addColumn("batch_id", "text").execute();
  await sql`
    update extractions set batch_id = batch_documents.batch_id from batch_documents
    where batch_documents.extraction_id = extractions.id and batch_documents.state = 'done'
  `.execute(db);
  // A batch is counted from this index alone, provided that the query spells the expression just as it is here.
  await sql`
    create index extractions_by_batch on extractions (
      batch_id,
      (case when status = 'needs_review' and summary not like '%"acceptedAt":null%' then 'accepted' else status end)
    )
  `.execute(db);

  await db.schema
    .createTable("document_claims")
    .addColumn("batch_id", "text", (column) => column.notNull())
    .addColumn("position", "integer", (column) => column.notNull())
    .addColumn("instance", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("document_claims_key", ["batch_id", "position"])
    .execute();
}
