import { sql } from "kysely";
import { AppError } from "@/lib/errors";
import { unconfirmedIn } from "@/lib/extraction/extraction";
import type { Extractions } from "@/lib/extraction/extractions";
import { createPacer } from "@/lib/pool/slices";
import type { Database } from "@/lib/store/open-database";
import type { Tables } from "@/lib/store/tables";
import { type Batch, type BatchDocument, type DocumentStatus, documentStatuses } from "./batch";

export type BatchList = { batches: Batch[]; next: string | null };

type DocumentQuery = { status?: DocumentStatus; order: "review" | "upload"; offset?: number; limit: number };

// Read from the extraction each time, so that a correction made on its own page shows in the batch. The index
// extractions_by_batch holds this very expression.
const outcome = sql<DocumentStatus>`case when status = 'needs_review' and summary not like '%"acceptedAt":null%' then 'accepted' else status end`;

const status = sql<DocumentStatus>`case
  when state <> 'done' then state
  when extractions.id is null then 'deleted'
  else ${outcome} end`;

const urgency = sql`case ${status} ${sql.raw(documentStatuses.map((name, rank) => `when '${name}' then ${rank}`).join(" "))} end`;

const rowsPerPage = 200;

export function createBatchViews(db: Database, owner: string, extractions: Pick<Extractions, "get">) {
  const described = () =>
    db
      .selectFrom("batches")
      .select(["id", "name", "schema_name", "model", "created_at"])
      .where("owner", "=", owner)
      .where("hidden_by", "is", null);

  const documentsOf = (id: string) =>
    db
      .selectFrom("batch_documents")
      .leftJoin("extractions", "extractions.id", "extraction_id")
      .select([status.as("kind"), "position", "name", "notes", "error", "state", "extractions.id"])
      .where("batch_documents.batch_id", "=", id);

  async function find(id: string) {
    const row = await described().where("id", "=", id).executeTakeFirst();
    if (!row) throw new AppError("not_found", "There is no batch with this id. It may have been deleted.");
    return row;
  }

  async function toBatch(row: Omit<Tables["batches"], "owner" | "schema" | "hidden_by">): Promise<Batch> {
    const { counts, retryable } = await countDocuments(db, row.id);
    return {
      id: row.id,
      name: JSON.parse(row.name),
      schema: row.schema_name,
      model: row.model,
      createdAt: row.created_at,
      status: counts.queued > 0 ? "running" : counts.cancelled > 0 ? "cancelled" : "finished",
      total: Object.values(counts).reduce((sum, count) => sum + count),
      counts,
      retryable,
    };
  }

  async function* withResults(page: ReturnType<typeof documentsOf>): AsyncGenerator<BatchDocument> {
    const pace = createPacer();
    for (const row of await page.execute()) {
      await pace();
      const extraction = row.state === "done" && row.id ? await extractions.get(row.id).catch(ifDeleted) : undefined;
      const failure = row.state === "failed" && row.error ? [{ pointer: "", message: JSON.parse(row.error) }] : [];
      yield {
        position: row.position,
        name: JSON.parse(row.name),
        status: row.kind,
        extractionId: extraction?.id ?? null,
        data: extraction?.data ?? null,
        problems: extraction?.problems ?? failure,
        unconfirmed: unconfirmedIn(extraction ?? {}).length || undefined,
        notes: JSON.parse(row.notes),
      };
    }
  }

  return {
    get: async (id: string): Promise<Batch> => toBatch(await find(id)),

    /** The newest first. Pass a page's `next` as `before` to get the one after it. */
    async list({ limit, before }: { limit: number; before?: string }): Promise<BatchList> {
      const newest = described().orderBy("id", "desc");
      const rows = await (before ? newest.where("id", "<", before) : newest).limit(limit + 1).execute();
      const batches: Batch[] = [];
      const pace = createPacer();
      for (const row of rows.slice(0, limit)) {
        await pace();
        batches.push(await toBatch(row));
      }
      return { batches, next: rows.length > limit ? (batches.at(-1)?.id ?? null) : null };
    },

    async documents(id: string, query: DocumentQuery): Promise<BatchDocument[]> {
      await find(id);
      const page = documentsOf(id)
        .where(status, "in", query.status ? [query.status] : documentStatuses)
        .$if(query.order === "review", (all) => all.orderBy(urgency))
        .orderBy("position")
        .limit(query.limit)
        .offset(query.offset ?? 0);
      return Array.fromAsync(withResults(page));
    },

    /** In the order of the upload, one at a time. Throws if the batch is deleted meanwhile, so that none is just missing. */
    async *allDocuments({ id, total }: Batch): AsyncGenerator<BatchDocument> {
      for (let after = 0; after < total; after += rowsPerPage) {
        yield* withResults(documentsOf(id).where("position", ">", after).orderBy("position").limit(rowsPerPage));
        await find(id);
      }
    },
  };
}

/** In one statement, so that the counts are of one moment. It reads indexes, and of the rows only those that failed. */
export function countingQuery(db: Database, id: string) {
  const count = sql<number>`count(*)`.as("count");
  const named = (kind: string) => sql.lit(kind).as("kind");
  const inState = (state: Tables["batch_documents"]["state"], kind: string = state) =>
    db
      .selectFrom("batch_documents")
      .select([named(kind), count])
      .where("state", "=", state)
      .where("batch_id", "=", id);
  const byOutcome = db
    .selectFrom("extractions")
    .select([outcome.as("kind"), count])
    .where("batch_id", "=", id);
  return inState("queued").unionAll([
    inState("cancelled"),
    inState("done"),
    inState("failed", "no outcome"),
    inState("failed", "unreadable").where("text", "is", null),
    byOutcome.groupBy(outcome),
  ]);
}

async function countDocuments(db: Database, id: string): Promise<Pick<Batch, "counts" | "retryable">> {
  const rows = await countingQuery(db, id).execute();
  const countOf = (wanted: string) => rows.find(({ kind }) => kind === wanted)?.count ?? 0;
  const counts = Object.fromEntries(documentStatuses.map((kind) => [kind, countOf(kind)])) as Batch["counts"];
  counts.deleted = countOf("done") - counts.valid - counts.accepted - counts.needs_review - counts.failed;
  counts.failed += countOf("no outcome");
  return { counts, retryable: counts.failed - countOf("unreadable") + counts.cancelled };
}

function ifDeleted(error: unknown): undefined {
  if (!AppError.is(error) || error.code !== "not_found") throw error;
}
