import { sql } from "kysely";
import { type CarriedDocument, withStoredLayout } from "@/lib/documents/stored-layout";
import type { Extraction } from "@/lib/extraction/extraction";
import { createExtractionStore } from "@/lib/extraction/extraction-store";
import type { SchemaListing } from "@/lib/extraction/schemas/schema-library";
import type { Database } from "@/lib/store/open-database";

// A document stays queued until its outcome is stored, and only one can be, so a crash loses and doubles nothing.

export type JobKey = { batchId: string; position: number };

export type Job = JobKey & {
  owner: string;
  name: string;
  document: CarriedDocument;
  schema: SchemaListing;
  model: string;
};

export type Outcome = { extraction: Extraction } | { error: string };

export type WaitingBatch = { id: string; owner: string };

const queuedIn = (db: Database) => db.selectFrom("batch_documents").where("state", "=", "queued");

/** The oldest first. The query hops along the index from batch to batch, so the number of documents costs nothing. */
export function listWaitingBatches(db: Database): Promise<WaitingBatch[]> {
  const firstBatch = queuedIn(db).select(({ fn }) => fn.min<string>("batch_id").as("id"));
  const nextBatch = firstBatch.where("batch_id", ">", sql.ref<string>("waiting.id"));
  return db
    .withRecursive("waiting(id)", (query) =>
      firstBatch.unionAll(
        query.selectFrom("waiting").select(sql<string>`${nextBatch}`.as("id")).where("id", "is not", null),
      ),
    )
    .selectFrom("waiting")
    .innerJoin("batches", "batches.id", "waiting.id")
    .select(["batches.id", "owner"])
    .where("hidden_by", "is", null)
    .orderBy("waiting.id")
    .execute();
}

/** The first of a batch's queued documents that is neither claimed nor among those `passed`. */
export async function findFreePosition(db: Database, batchId: string, passed: number[]): Promise<number | undefined> {
  const claimed = db.selectFrom("document_claims").select("position").where("batch_id", "=", batchId);
  const row = await queuedIn(db)
    .select("position")
    .where("batch_id", "=", batchId)
    .where("position", "not in", claimed)
    .$if(passed.length > 0, (free) => free.where("position", "not in", passed))
    .orderBy("position")
    .limit(1)
    .executeTakeFirst();
  return row?.position;
}

/** Undefined if the document is no longer queued. */
export async function readJob(db: Database, { batchId, position }: JobKey): Promise<Job | undefined> {
  const row = await queuedIn(db)
    .innerJoin("batches", "batches.id", "batch_id")
    .select(["batch_documents.name", "text", "layout", "notes", "schema", "model", "owner"])
    .where("batch_id", "=", batchId)
    .where("position", "=", position)
    .executeTakeFirst();
  if (!row) return undefined;
  const [name, schema] = [JSON.parse(row.name), JSON.parse(row.schema)];
  return { batchId, position, owner: row.owner, name, document: documentOf(row), schema, model: row.model };
}

function documentOf(row: { text: string | null; layout: string | null; notes: string }): CarriedDocument {
  const document = withStoredLayout(JSON.parse(row.text ?? '""'), row.layout);
  // The row's notes are the batch's as well as the reader's, and name what was not read too.
  const notes: string[] = JSON.parse(row.notes);
  return { ...document, notes: notes.filter((note) => !document.unread.includes(note)) };
}

/** Stores the outcome and ends the job, both or neither. False if the job was no longer queued. */
export function finishJob(db: Database, job: Job, outcome: Outcome): Promise<boolean> {
  const { batchId, position, owner } = job;
  return db.transaction().execute(async (trx) => {
    const document = await trx
      .updateTable("batch_documents")
      .set(
        "extraction" in outcome
          ? { state: "done", error: null }
          : { state: "failed", error: JSON.stringify(outcome.error) },
      )
      .where("batch_id", "=", batchId)
      .where("position", "=", position)
      .where("state", "=", "queued")
      .returning("extraction_id")
      .executeTakeFirst();
    if (!document || !("extraction" in outcome)) return Boolean(document);

    // A document has one extraction: a retry takes the place of the one that failed.
    await trx.deleteFrom("extractions").where("id", "=", document.extraction_id).execute();
    await createExtractionStore(trx, owner).insert(outcome.extraction, job.document, { batchId });
    await trx
      .updateTable("batch_documents")
      .set({ extraction_id: outcome.extraction.id })
      .where("batch_id", "=", batchId)
      .where("position", "=", position)
      .execute();
    return true;
  });
}
