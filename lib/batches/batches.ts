import type { SourceFile } from "@/lib/documents/file";
import type { Extraction } from "@/lib/extraction/extraction";
import type { ExtractionServices } from "@/lib/extraction/extractions";
import { fromListing, toListing } from "@/lib/extraction/schemas/schema-library";
import { logFault } from "@/lib/log";
import { onBehalfOf } from "@/lib/pool/in-worker";
import type { Bus } from "@/lib/store/bus";
import type { Database } from "@/lib/store/open-database";
import type { Batch } from "./batch";
import { createBatchStore } from "./batch-store";
import { createBatchViews } from "./batch-views";
import { createClaims, noClaims } from "./claims";
import { createModelSlots } from "./model-slots";
import { createQueue } from "./queue";
import { finishJob, type Job } from "./queued-documents";
import { readDocuments } from "./read-documents";
import { createWorker } from "./worker";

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
  bus: Bus;
  /** This process, among those that share the database. */
  instance: string;
  /** With PostgreSQL, documents are shared out among the instances. */
  isShared: boolean;
  servicesOf(owner: string): ExtractionServices;
  concurrency: number;
  /** Called after each document's extraction is stored. */
  onFinished?(extraction: Extraction): void;
  /** Called after each document's outcome is stored, whatever it is. */
  onDocumentEnded?(job: Job): void;
};

const pollMs = 3000;
const tidyEveryMs = 30_000;

export function createBatchHost({
  db,
  bus,
  instance,
  isShared,
  servicesOf,
  concurrency,
  onFinished,
  onDocumentEnded,
}: Parts) {
  const store = createBatchStore(db, instance);
  const withinSlots = createModelSlots(concurrency);
  const worker = createWorker({
    queue: createQueue(db, isShared ? createClaims(db, instance) : noClaims),
    pollMs: isShared ? pollMs : undefined,
    finish: (job, outcome) => finishJob(db, job, outcome).finally(() => onDocumentEnded?.(job)),
    // More documents are taken than are sent to the model, so that it never waits while one is checked or stored.
    // With several instances none are taken ahead, since an idle instance could be working on them.
    concurrency: isShared ? concurrency : Math.floor(concurrency * 1.5),
    onFinished,
    async work(job, signal) {
      const { models, extractions } = servicesOf(job.owner);
      const model = withinSlots(models.get(job.model));
      const request = { document: job.document, name: job.name, signal };
      return onBehalfOf(job.owner, () => extractions.prepare(request, { model, schema: fromListing(job.schema) }));
    },
  });

  bus.listen("batch.queued", worker.wake);
  bus.listen("batch.ended", (id) => worker.abort(String(id)));

  function wakeWorkers(): void {
    worker.wake();
    bus.send("batch.queued", null);
  }

  function abortWorkers(id: string): void {
    worker.abort(id);
    bus.send("batch.ended", id);
  }

  function batchesOf(owner: string) {
    const { models, schemas, extractions } = servicesOf(owner);
    const views = createBatchViews(db, owner, extractions);
    return {
      ...views,

      async create({ files, column, ...request }: BatchRequest): Promise<Batch> {
        const model = request.model === undefined ? models.default : models.get(request.model);
        const schema = toListing(await schemas.resolve(request.schema));
        const documents = await readDocuments(files, column);
        const id = await store.insert({
          owner,
          name: request.name || nameFor(files),
          schema,
          model: model.id,
          documents,
        });
        wakeWorkers();
        return views.get(id);
      },

      async cancel(id: string): Promise<Batch> {
        await views.get(id);
        await store.cancel(id);
        abortWorkers(id);
        return views.get(id);
      },

      /** Queues again what failed or was cancelled. */
      async retry(id: string): Promise<Batch> {
        await views.get(id);
        await store.requeue(id);
        wakeWorkers();
        return views.get(id);
      },

      /** Its extractions go with it. */
      async remove(id: string): Promise<void> {
        await views.get(id);
        await store.remove(id, () => abortWorkers(id));
      },
    };
  }

  const tidy = () => store.removeAbandoned().catch((error) => logFault("batch_tidying_failed", error));
  let tidying: NodeJS.Timeout | undefined;

  return {
    batchesOf,

    start(): void {
      worker.start();
      tidy();
      tidying = setInterval(tidy, tidyEveryMs).unref();
    },

    stop(): Promise<void> {
      clearInterval(tidying);
      return worker.stop();
    },
  };
}

function nameFor([first, ...others]: SourceFile[]): string {
  const name = first?.name || "Upload";
  return others.length > 0 ? `${name} and ${others.length.toLocaleString("en")} more` : name;
}
