import { setImmediate } from "node:timers/promises";
import { sql } from "kysely";
import { AppError } from "@/lib/errors";
import { unconfirmedIn } from "@/lib/extraction/extraction";
import type { Extractions } from "@/lib/extraction/extractions";
import type { Database } from "@/lib/store/open-database";
import { type Batch, type BatchDocument, type DocumentStatus, documentStatuses } from "./batch";

export type BatchList = { batches: Batch[]; next: string | null };

type DocumentQuery = { status?: DocumentStatus; order: "review" | "upload"; offset?: number; limit: number };

// Read from the extraction each time, so that a correction made on its own page shows in the batch.
const status = sql<DocumentStatus>`case
  when state <> 'done' then state
  when extractions.id is null then 'deleted'
  when extractions.status = 'needs_review' and summary not like '%"acceptedAt":null%' then 'accepted'
  else extractions.status end`;

const urgency = sql`case ${status} ${sql.raw(documentStatuses.map((name, rank) => `when '${name}' then ${rank}`).join(" "))} end`;

export function createBatchViews(db: Database, owner: string, extractions: Pick<Extractions, "get">) {
  const documentsOf = (id: string) =>
    db
      .selectFrom("batch_documents")
      .leftJoin("extractions", "extractions.id", "extraction_id")
      .where("batch_id", "=", id);

  async function find(id: string) {
    const row = await db
      .selectFrom("batches")
      .selectAll()
      .where("id", "=", id)
      .where("owner", "=", owner)
      .executeTakeFirst();
    if (!row) throw new AppError("not_found", "There is no batch with this id. It may have been deleted.");
    return row;
  }

  async function get(id: string): Promise<Batch> {
    const row = await find(id);
    const groups = await documentsOf(id)
      .select(({ fn }) => [status.as("kind"), fn.countAll().as("count"), fn.count("text").as("readable")])
      .groupBy("kind")
      .execute();
    const tally = (kind: DocumentStatus, column: "count" | "readable") =>
      Number(groups.find((group) => group.kind === kind)?.[column] ?? 0);
    const counts = Object.fromEntries(documentStatuses.map((kind) => [kind, tally(kind, "count")])) as Batch["counts"];
    return {
      id,
      name: JSON.parse(row.name),
      schema: row.schema_name,
      model: row.model,
      createdAt: row.created_at,
      status: counts.queued > 0 ? "running" : counts.cancelled > 0 ? "cancelled" : "finished",
      total: Object.values(counts).reduce((sum, count) => sum + count),
      counts,
      retryable: tally("failed", "readable") + counts.cancelled,
    };
  }

  return {
    get,

    /** The newest first. Pass a page's `next` as `before` to get the one after it. */
    async list({ limit, before }: { limit: number; before?: string }): Promise<BatchList> {
      const newest = db.selectFrom("batches").where("owner", "=", owner).select("id").orderBy("id", "desc");
      const rows = await (before ? newest.where("id", "<", before) : newest).limit(limit + 1).execute();
      const batches = await Promise.all(rows.slice(0, limit).map(({ id }) => get(id)));
      return { batches, next: rows.length > limit ? (batches.at(-1)?.id ?? null) : null };
    },

    async documents(id: string, query: DocumentQuery): Promise<BatchDocument[]> {
      await find(id);
      const rows = await documentsOf(id)
        .select([status.as("kind"), "position", "name", "notes", "error", "state", "extractions.id"])
        .where(status, "in", query.status ? [query.status] : documentStatuses)
        .$if(query.order === "review", (all) => all.orderBy(urgency))
        .orderBy("position")
        .limit(query.limit)
        .offset(query.offset ?? 0)
        .execute();

      const documents: BatchDocument[] = [];
      for (const row of rows) {
        const extraction = row.state === "done" && row.id ? await extractions.get(row.id).catch(ifDeleted) : undefined;
        const failure = row.state === "failed" && row.error ? [{ pointer: "", message: JSON.parse(row.error) }] : [];
        documents.push({
          position: row.position,
          name: JSON.parse(row.name),
          status: row.kind,
          extractionId: extraction?.id ?? null,
          data: extraction?.data ?? null,
          problems: extraction?.problems ?? failure,
          unconfirmed: unconfirmedIn(extraction ?? {}).length || undefined,
          notes: JSON.parse(row.notes),
        });
        // A long export must not hold up other requests.
        if (documents.length % 200 === 0) await setImmediate();
      }
      return documents;
    },
  };
}

function ifDeleted(error: unknown): undefined {
  if (!AppError.is(error) || error.code !== "not_found") throw error;
}
