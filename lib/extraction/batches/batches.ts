import type { Models } from "@/lib/models/models";
import type { Database } from "@/lib/store/open-database";
import type { Extraction } from "../extraction";
import type { Extractions } from "../extractions";
import type { SourceFile } from "../files/file-text";
import { type SchemaLibrary, toListing } from "../schemas/schema-library";
import type { Batch } from "./batch";
import { createBatchStore } from "./batch-store";
import { createBatchViews } from "./batch-views";
import { extractJob } from "./extract-job";
import { createQueue } from "./queue";
import { readDocuments } from "./read-documents";
import { createWorker } from "./worker";

export type Batches = ReturnType<typeof createBatches>;

export type BatchRequest = {
  files: SourceFile[];
  /** A name or a JSON Schema; the order by default. */
  schema?: unknown;
  model?: string;
  name?: string;
  /** The column of a CSV, or the key of a JSONL, that holds the text. */
  column?: string;
};

type Parts = {
  db: Database;
  extractions: Pick<Extractions, "get">;
  schemas: SchemaLibrary;
  models: Models;
  concurrency: number;
  /** Called after each document's extraction is stored. */
  onFinished?(extraction: Extraction): void;
};

export function createBatches({ db, extractions, schemas, models, concurrency, onFinished }: Parts) {
  const store = createBatchStore(db);
  const views = createBatchViews(db, extractions);
  const worker = createWorker({
    queue: createQueue(db),
    concurrency,
    work: (job, signal) => extractJob({ job, schemas, models }, signal),
    onFinished,
  });

  return {
    ...views,
    start: worker.start,
    stop: worker.stop,

    async create({ files, column, ...request }: BatchRequest): Promise<Batch> {
      const model = request.model === undefined ? models.default : models.get(request.model);
      const schema = toListing(await schemas.resolve(request.schema));
      const documents = await readDocuments(files, column);
      const id = await store.insert({ name: request.name || nameFor(files), schema, model: model.id, documents });
      worker.wake();
      return views.get(id);
    },

    async cancel(id: string): Promise<Batch> {
      await store.cancel(id);
      worker.abort(id);
      return views.get(id);
    },

    /** Queues again what failed or was cancelled. */
    async retry(id: string): Promise<Batch> {
      await store.requeue(id);
      worker.wake();
      return views.get(id);
    },

    /** Its extractions go with it. */
    async remove(id: string): Promise<void> {
      await views.get(id);
      await store.remove(id);
      worker.abort(id);
    },
  };
}

function nameFor([first, ...others]: SourceFile[]): string {
  const name = first?.name || "Upload";
  return others.length > 0 ? `${name} and ${others.length.toLocaleString("en")} more` : name;
}
