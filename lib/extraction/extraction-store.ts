import { type CarriedDocument, toStoredLayout, withStoredLayout } from "@/lib/documents/stored-layout";
import { AppError } from "@/lib/errors";
import type { Database } from "@/lib/store/open-database";
import { scrubDeleted } from "@/lib/store/sqlite/maintenance";
import { type Extraction, type ExtractionSummary, unconfirmedIn } from "./extraction";

export type HistoryPage = { extractions: ExtractionSummary[]; next: string | null };

type MadeIn = { conversationId?: string; batchId?: string };

const notFound = () => new AppError("not_found", "There is no extraction with this id. It may have been deleted.");

export const changedElsewhere = () =>
  new AppError("conflict", "This extraction was changed elsewhere. Look at it as it now stands, then try again.");

export function createExtractionStore(db: Database, owner: string) {
  return {
    async insert(extraction: Extraction, document: CarriedDocument, madeIn: MadeIn = {}): Promise<void> {
      const row = {
        id: extraction.id,
        owner,
        conversation_id: madeIn.conversationId,
        batch_id: madeIn.batchId,
        created_at: extraction.createdAt,
        layout: toStoredLayout(document),
        ...columnsOf(extraction),
      };
      await db.insertInto("extractions").values(row).execute();
    },

    async get(id: string): Promise<Extraction> {
      const row = await db
        .selectFrom("extractions")
        .select("body")
        .where("id", "=", id)
        .where("owner", "=", owner)
        .executeTakeFirst();
      if (!row) throw notFound();
      // Records from before pages were counted have no such key.
      return { pages: null, ...JSON.parse(row.body) };
    },

    /** The document that an extraction was checked against. */
    async documentOf({ id, text }: Extraction): Promise<CarriedDocument> {
      const row = await db
        .selectFrom("extractions")
        .select("layout")
        .where("id", "=", id)
        .where("owner", "=", owner)
        .executeTakeFirst();
      return withStoredLayout(text, row?.layout);
    },

    /** Stores the next revision, unless someone else got there first. */
    async update(changed: Extraction): Promise<Extraction> {
      const next = { ...changed, revision: changed.revision + 1 };
      const { numUpdatedRows } = await db
        .updateTable("extractions")
        .set(columnsOf(next))
        .where("id", "=", changed.id)
        .where("owner", "=", owner)
        .where("revision", "=", changed.revision)
        .executeTakeFirst();
      if (numUpdatedRows === 0n) throw changedElsewhere();
      return next;
    },

    /** The newest first. Pass a page's `next` as `before` to get the one after it. */
    async list({ limit, before }: { limit: number; before?: string }): Promise<HistoryPage> {
      const newest = db.selectFrom("extractions").select("summary").where("owner", "=", owner).orderBy("id", "desc");
      const rows = await (before ? newest.where("id", "<", before) : newest).limit(limit + 1).execute();
      const extractions = rows.slice(0, limit).map(({ summary }): ExtractionSummary => JSON.parse(summary));
      return { extractions, next: rows.length > limit ? (extractions.at(-1)?.id ?? null) : null };
    },

    async remove(id: string): Promise<void> {
      const { numDeletedRows } = await db
        .deleteFrom("extractions")
        .where("id", "=", id)
        .where("owner", "=", owner)
        .executeTakeFirst();
      if (numDeletedRows === 0n) throw notFound();
      await scrubDeleted(db);
    },
  };
}

function columnsOf(extraction: Extraction) {
  const { id, createdAt, status, acceptedAt, model, name, text, schema, problems, revision } = extraction;
  const title = name ?? text.trim().slice(0, 400).replace(/\s+/g, " ").slice(0, 100).toWellFormed();
  const counts = {
    schema: schema.name,
    problems: problems.length,
    unconfirmed: unconfirmedIn(extraction).length || undefined,
  };
  const summary: ExtractionSummary = { id, createdAt, status, acceptedAt, model, title, ...counts };
  return { status, revision, summary: JSON.stringify(summary), body: JSON.stringify(extraction) };
}
