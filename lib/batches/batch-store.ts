import { createId } from "@/lib/create-id";
import type { SchemaListing } from "@/lib/extraction/schemas/schema-library";
import type { Database } from "@/lib/store/open-database";
import type { NewDocument } from "./batch";

type NewBatch = { owner: string; name: string; schema: SchemaListing; model: string; documents: NewDocument[] };

// A statement can bind only so many values.
const rowsPerInsert = 500;

export function createBatchStore(db: Database) {
  const documentsOf = (id: string) => db.updateTable("batch_documents").where("batch_id", "=", id);

  return {
    async insert({ owner, name, schema, model, documents }: NewBatch): Promise<string> {
      const id = createId("bat");
      const rows = documents.map((document, index) => ({
        batch_id: id,
        position: index + 1,
        name: JSON.stringify(document.name),
        notes: JSON.stringify(document.notes ?? []),
        layout: ("text" in document && document.layout) || null,
        ...("text" in document
          ? { state: "queued" as const, text: JSON.stringify(document.text), error: null }
          : { state: "failed" as const, text: null, error: JSON.stringify(document.error) }),
      }));
      const batch = {
        id,
        owner,
        name: JSON.stringify(name),
        schema_name: schema.name,
        schema: JSON.stringify(schema),
        model,
      };
      await db.transaction().execute(async (trx) => {
        await trx
          .insertInto("batches")
          .values({ ...batch, created_at: new Date().toISOString() })
          .execute();
        for (let start = 0; start < rows.length; start += rowsPerInsert) {
          await trx
            .insertInto("batch_documents")
            .values(rows.slice(start, start + rowsPerInsert))
            .execute();
        }
      });
      return id;
    },

    async cancel(id: string): Promise<void> {
      await documentsOf(id).set({ state: "cancelled" }).where("state", "=", "queued").execute();
    },

    async requeue(id: string): Promise<void> {
      const failedExtraction = db.selectFrom("extractions").select("id").where("status", "=", "failed");
      await documentsOf(id)
        .set({ state: "queued" })
        .where("text", "is not", null)
        .where((eb) => eb("state", "in", ["failed", "cancelled"]).or("extraction_id", "in", failedExtraction))
        .execute();
    },

    async remove(id: string): Promise<void> {
      await db.transaction().execute(async (trx) => {
        const extractionIds = trx.selectFrom("batch_documents").select("extraction_id").where("batch_id", "=", id);
        await trx.deleteFrom("extractions").where("id", "in", extractionIds).execute();
        await trx.deleteFrom("batches").where("id", "=", id).execute();
      });
    },
  };
}
