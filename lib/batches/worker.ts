import { once } from "node:events";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { AppError } from "@/lib/errors";
import type { Extraction } from "@/lib/extraction/extraction";
import { logFault } from "@/lib/log";
import { storeFault } from "@/lib/store/store-fault";
import type { Queue } from "./queue";
import type { Job, Outcome } from "./queued-documents";

type Parts = {
  queue: Queue;
  /** How often to look for jobs that another instance gave up unannounced. Unset where there is only one instance. */
  pollMs: number | undefined;
  concurrency: number;
  work(job: Job, signal: AbortSignal): Promise<Extraction>;
  /** Stores the outcome. False if the job was no longer queued. */
  finish(job: Job, outcome: Outcome): Promise<boolean>;
  onFinished?(extraction: Extraction): void;
};

const storeFaultPauseMs = 5000;

/** Keeps up to `concurrency` jobs going. It sleeps until a job ends, it is woken, or the queue is due another look. */
export function createWorker({ queue, pollMs, concurrency, work, finish, onFinished }: Parts) {
  const running = new Map<Job, { controller: AbortController; ended: Promise<void> }>();
  const justAborted = new Set<string>();
  const stopping = new AbortController();
  let alarm = new AbortController();
  let loop: Promise<void> | undefined;

  const wake = () => alarm.abort();

  async function keepFilled(): Promise<void> {
    const poll = pollMs && setInterval(wake, pollMs);
    while (!stopping.signal.aborted) {
      alarm = new AbortController();
      const woken = once(alarm.signal, "abort");
      try {
        justAborted.clear();
        if (running.size < concurrency) for await (const job of queue.take(concurrency - running.size)) begin(job);
        await woken;
      } catch (error) {
        await pauseAfter(error);
      }
      // The offline engine and SQLite never wait, so requests need to be given a turn.
      await setImmediate();
    }
    clearInterval(poll);
    await Promise.all([...running.values()].map(({ ended }) => ended));
    await queue.close().catch((error) => logFault("batch_store_failed", error));
  }

  function begin(job: Job): void {
    const controller = new AbortController();
    // It may have been cancelled while it was being taken.
    if (stopping.signal.aborted || justAborted.has(job.batchId)) controller.abort();
    const ended = run(job, controller.signal)
      .catch(pauseAfter)
      .finally(() => {
        queue.release(job);
        running.delete(job);
        wake();
      });
    running.set(job, { controller, ended });
  }

  async function run(job: Job, signal: AbortSignal): Promise<void> {
    let outcome: Outcome;
    try {
      signal.throwIfAborted();
      outcome = { extraction: await work(job, signal) };
    } catch (error) {
      if (signal.aborted) return;
      // That is no fault of the document's, so it stays queued.
      if (storeFault(error)?.code === "unavailable") throw error;
      if (!AppError.is(error)) logFault("batch_document_failed", error, { batch: job.batchId, position: job.position });
      outcome = {
        error: AppError.is(error) ? error.message : "Something went wrong on the server. Its log has the cause.",
      };
    }
    if ((await finish(job, outcome)) && "extraction" in outcome) onFinished?.(outcome.extraction);
  }

  /** With a full disk, say, going straight on would only spend model requests on answers that cannot be kept. */
  async function pauseAfter(error: unknown): Promise<void> {
    logFault("batch_store_failed", error);
    await sleep(storeFaultPauseMs, undefined, { signal: stopping.signal }).catch(() => {});
  }

  return {
    wake,

    start(): void {
      loop = keepFilled();
    },

    abort(batchId: string): void {
      justAborted.add(batchId);
      for (const [job, { controller }] of running) if (job.batchId === batchId) controller.abort();
      wake();
    },

    /** Jobs in flight are aborted and stay queued, for another instance or the next start. */
    async stop(): Promise<void> {
      stopping.abort();
      wake();
      for (const { controller } of running.values()) controller.abort();
      await loop;
    },
  };
}
