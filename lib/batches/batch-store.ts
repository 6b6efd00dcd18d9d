import { type Expression, type SqlBool, sql } from "kysely";
import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import type { SchemaListing } from "@/lib/extraction/schemas/schema-library";
import { logFault } from "@/lib/log";
import { createPacer, inSlices } from "@/lib/pool/slices";
import type { Database } from "@/lib/store/open-database";
import { scrubDeleted } from "@/lib/store/sqlite/maintenance";
import type { NewDocument } from "./batch";

type NewBatch = { owner: string; name: string; schema: SchemaListing; model: string; documents: NewDocument[] };

const rowsPerLook = 500;

/**
 * A batch may be far too large for one transaction, so it is written, changed and deleted in slices. While it is being
 * filled or emptied it is hidden, and if its instance dies meanwhile, another deletes what is left.
 */
export function createBatchStore(db: Database, instance: string) {
  /** The hidden batches that this instance is at work on. */
  const inHand = new Set<string>();
  const batch = (id: string) => db.updateTable("batches").where("id", "=", id);

  /** The positions of a batch's documents, in groups small enough to rewrite or delete at once. */
  async function* slicesOf(id: string, filter: Expression<SqlBool> = sql`true`): AsyncGenerator<number[]> {
    const columns = ["text", "batch_documents.layout", "body", "extractions.layout"];
    const sizes = columns.map((column) => sql`coalesce(octet_length(${sql.ref(column)}), 0)`);
    const pace = createPacer();
    for (let after = 0; ; ) {
      const rows = await db
        .selectFrom("batch_documents")
        .leftJoin("extractions", "extractions.id", "extraction_id")
        .select(["position", sql<SqlBool>`${filter}`.as("isWanted")])
        .select(sql<number>`${sql.join(sizes, sql` + `)}`.as("bytes"))
        .where("batch_documents.batch_id", "=", id)
        .where("position", ">", after)
        .orderBy("position")
        .limit(rowsPerLook)
        .execute();
      const wanted = rows.filter(({ isWanted }) => isWanted);
      for await (const slice of inSlices(wanted, ({ bytes }) => bytes)) yield slice.map(({ position }) => position);
      const last = rows[rowsPerLook - 1];
      if (!last) return;
      after = last.position;
      await pace();
    }
  }

  async function erase(id: string): Promise<void> {
    for await (const positions of slicesOf(id)) {
      await db.transaction().execute(async (trx) => {
        const documents = await trx
          .deleteFrom("batch_documents")
          .where("batch_id", "=", id)
          .where("position", "in", positions)
          .returning("extraction_id")
          .execute();
        const extractionIds = documents.flatMap(({ extraction_id }) => extraction_id ?? []);
        if (extractionIds.length > 0) await trx.deleteFrom("extractions").where("id", "in", extractionIds).execute();
      });
    }
    await db.deleteFrom("batches").where("id", "=", id).execute();
    await scrubDeleted(db);
  }

  async function holding(id: string, work: () => Promise<void>): Promise<void> {
    inHand.add(id);
    await work().finally(() => inHand.delete(id));
  }

  async function fill(id: string, documents: NewDocument[]): Promise<void> {
    for await (const slice of inSlices(documents.entries(), ([, document]) => bytesOf(document))) {
      const rows = slice.map(([index, document]) => ({ batch_id: id, position: index + 1, ...toColumns(document) }));
      await db.insertInto("batch_documents").values(rows).execute();
    }
    const shown = await batch(id).set({ hidden_by: null }).where("hidden_by", "=", instance).executeTakeFirst();
    if (shown.numUpdatedRows === 0n) throw new AppError("unavailable", "The upload was cut off. Send it again.");
  }

  /** `onHidden` is called as soon as the batch is gone for everyone, which may be long before its rows are. */
  function remove(id: string, onHidden?: () => void): Promise<void> {
    return holding(id, async () => {
      await batch(id).set({ hidden_by: instance }).execute();
      onHidden?.();
      await erase(id);
    });
  }

  return {
    remove,

    async insert({ owner, name, schema, model, documents }: NewBatch): Promise<string> {
      const id = createId("bat");
      const texts = { name: JSON.stringify(name), schema_name: schema.name, schema: JSON.stringify(schema) };
      const row = { id, owner, ...texts, model, created_at: new Date().toISOString(), hidden_by: instance };
      await holding(id, async () => {
        await db.insertInto("batches").values(row).execute();
        await fill(id, documents).catch(async (error) => {
          await erase(id).catch((fault) => logFault("batch_left_behind", fault, { batch: id }));
          throw error;
        });
      });
      return id;
    },

    async cancel(id: string): Promise<void> {
      for await (const positions of slicesOf(id, sql`state = 'queued'`)) {
        await db
          .updateTable("batch_documents")
          .set({ state: "cancelled" })
          .where("batch_id", "=", id)
          .where("position", "in", positions)
          .where("state", "=", "queued")
          .execute();
      }
    },

    async requeue(id: string): Promise<void> {
      const hasFailed = sql`exists (select 1 from extractions where id = extraction_id and status = 'failed')`;
      const isRetryable = sql<SqlBool>`(text is not null and (state in ('failed', 'cancelled') or ${hasFailed}))`;
      for await (const positions of slicesOf(id, isRetryable)) {
        await db.transaction().execute(async (trx) => {
          const documents = await trx
            .updateTable("batch_documents")
            .set({ state: "queued" })
            .where("batch_id", "=", id)
            .where("position", "in", positions)
            .where(isRetryable)
            .returning("extraction_id")
            .execute();
          // The failure stays in the history until it is replaced, but the batch no longer counts it.
          const failures = documents.flatMap(({ extraction_id }) => extraction_id ?? []);
          if (failures.length === 0) return;
          await trx.updateTable("extractions").set({ batch_id: null }).where("id", "in", failures).execute();
        });
      }
    },

    /** Deletes the hidden batches that nobody is at work on any more. */
    async removeAbandoned(): Promise<void> {
      const others = db.selectFrom("instances").select("id").where("id", "<>", instance);
      const isAbandoned = sql<SqlBool>`hidden_by is not null and hidden_by not in ${others}`;
      for (const { id } of await db.selectFrom("batches").select("id").where(isAbandoned).execute()) {
        if (inHand.has(id)) continue;
        const taken = await batch(id).set({ hidden_by: instance }).where(isAbandoned).executeTakeFirst();
        if (taken.numUpdatedRows === 1n) await holding(id, () => erase(id));
      }
    },
  };
}

function bytesOf(document: NewDocument): number {
  return "text" in document ? document.text.length + (document.layout?.length ?? 0) : 0;
}

function toColumns(document: NewDocument) {
  const described = { name: JSON.stringify(document.name), notes: JSON.stringify(document.notes ?? []) };
  return "text" in document
    ? { ...described, state: "queued" as const, text: JSON.stringify(document.text), layout: document.layout }
    : { ...described, state: "failed" as const, error: JSON.stringify(document.error) };
}
