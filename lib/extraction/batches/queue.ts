import type { Database } from "@/lib/store/open-database";
import type { Extraction } from "../extraction";
import { createExtractionStore } from "../extraction-store";
import type { SchemaListing } from "../schemas/schema-library";

export type JobKey = { batchId: string; position: number };

export type Job = JobKey & {
  owner: string;
  name: string;
  text: string;
  notes: string[];
  schema: SchemaListing;
  model: string;
};

export type Outcome = { extraction: Extraction } | { error: string };

/** A job stays queued until its outcome is stored, so after a crash there is nothing to recover. */
export type Queue = {
  /** The oldest jobs, less those already in hand. */
  next(count: number, inHand: JobKey[]): Promise<Job[]>;
  /** Stores the outcome and ends the job, both or neither. False if the job was no longer queued. */
  finish(job: Job, outcome: Outcome): Promise<boolean>;
};

export function createQueue(db: Database): Queue {
  return {
    async next(count, inHand) {
      const rows = await db
        .selectFrom("batch_documents as document")
        .innerJoin("batches", "batches.id", "batch_id")
        .select(["batch_id", "position", "document.name", "text", "notes", "schema", "model", "owner"])
        .where("state", "=", "queued")
        .where((eb) =>
          eb.and(inHand.map((key) => eb("batch_id", "!=", key.batchId).or("position", "!=", key.position))),
        )
        .orderBy("batch_id")
        .orderBy("position")
        .limit(count)
        .execute();
      return rows.map((row) => ({
        batchId: row.batch_id,
        position: row.position,
        owner: row.owner,
        name: JSON.parse(row.name),
        text: JSON.parse(row.text ?? '""'),
        notes: JSON.parse(row.notes),
        schema: JSON.parse(row.schema),
        model: row.model,
      }));
    },

    finish: ({ batchId, position, owner }, outcome) =>
      db.transaction().execute(async (trx) => {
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
        await createExtractionStore(trx, owner).insert(outcome.extraction);
        await trx
          .updateTable("batch_documents")
          .set({ extraction_id: outcome.extraction.id })
          .where("batch_id", "=", batchId)
          .where("position", "=", position)
          .execute();
        return true;
      }),
  };
}
