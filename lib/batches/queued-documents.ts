import type { Document } from "@/lib/documents/document";
import { unpackLayout } from "@/lib/documents/stored-layout";
import { createExtractionStore } from "@/lib/extraction/extraction-store";
import type { Database } from "@/lib/store/open-database";
import type { Job, JobKey, Outcome } from "./queue";

/** The oldest first. */
export function queuedDocuments(db: Database) {
  return db.selectFrom("batch_documents").where("state", "=", "queued").orderBy("batch_id").orderBy("position");
}

type Choice = { count: number; only?: JobKey[]; except?: JobKey[] };

export async function readJobs(db: Database, { count, only, except = [] }: Choice): Promise<Job[]> {
  const rows = await queuedDocuments(db)
    .innerJoin("batches", "batches.id", "batch_id")
    .select(["batch_id", "position", "batch_documents.name", "text", "layout", "notes", "schema", "model", "owner"])
    .where((eb) => {
      const isAmong = (keys: JobKey[]) =>
        eb.or(keys.map((key) => eb("batch_id", "=", key.batchId).and("position", "=", key.position)));
      return eb.and([eb.not(isAmong(except)), ...(only ? [isAmong(only)] : [])]);
    })
    .limit(count)
    .execute();
  return rows.map((row) => ({
    batchId: row.batch_id,
    position: row.position,
    owner: row.owner,
    name: JSON.parse(row.name),
    document: documentOf(row),
    schema: JSON.parse(row.schema),
    model: row.model,
  }));
}

function documentOf(row: { text: string | null; layout: string | null; notes: string }): Document {
  const document = unpackLayout(JSON.parse(row.text ?? '""'), row.layout);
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
    await createExtractionStore(trx, owner).insert(outcome.extraction, job.document);
    await trx
      .updateTable("batch_documents")
      .set({ extraction_id: outcome.extraction.id })
      .where("batch_id", "=", batchId)
      .where("position", "=", position)
      .execute();
    return true;
  });
}
