import { once } from "node:events";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { AppError } from "@/lib/errors";
import type { Extraction } from "../extraction";
import type { Job, Outcome, Queue } from "./queue";

type Parts = {
  queue: Queue;
  concurrency: number;
  work(job: Job, signal: AbortSignal): Promise<Extraction>;
  onFinished?(extraction: Extraction): void;
};

const storeFaultPauseMs = 5000;

/** Keeps up to `concurrency` jobs going. It never polls: it sleeps until a job ends or it is woken. */
export function createWorker({ queue, concurrency, work, onFinished }: Parts) {
  const running = new Map<Job, { controller: AbortController; ended: Promise<void> }>();
  const stopping = new AbortController();
  let alarm = new AbortController();
  let loop: Promise<void> | undefined;

  const wake = () => alarm.abort();

  async function keepFilled(): Promise<void> {
    while (!stopping.signal.aborted) {
      alarm = new AbortController();
      const woken = once(alarm.signal, "abort");
      try {
        const jobs = await queue.next(concurrency - running.size, [...running.keys()]);
        // If anything changed meanwhile, these may have been cancelled.
        if (!alarm.signal.aborted) jobs.forEach(begin);
        await woken;
      } catch (error) {
        await pauseAfter(error);
      }
      // The offline engine and SQLite never wait, so requests need to be given a turn.
      await setImmediate();
    }
  }

  function begin(job: Job): void {
    const controller = new AbortController();
    const ended = run(job, controller.signal)
      .catch(pauseAfter)
      .finally(() => {
        running.delete(job);
        wake();
      });
    running.set(job, { controller, ended });
  }

  async function run(job: Job, signal: AbortSignal): Promise<void> {
    let outcome: Outcome;
    try {
      outcome = { extraction: await work(job, signal) };
    } catch (error) {
      if (signal.aborted) return;
      if (!AppError.is(error)) console.error(error);
      outcome = {
        error: AppError.is(error) ? error.message : "Something went wrong on the server. Its log has the cause.",
      };
    }
    if ((await queue.finish(job, outcome)) && "extraction" in outcome) onFinished?.(outcome.extraction);
  }

  /** With a full disk, say, going straight on would only spend model requests on answers that cannot be kept. */
  async function pauseAfter(error: unknown): Promise<void> {
    console.error(error);
    await sleep(storeFaultPauseMs, undefined, { signal: stopping.signal }).catch(() => {});
  }

  return {
    wake,

    start(): void {
      loop ??= keepFilled();
    },

    abort(batchId: string): void {
      for (const [job, { controller }] of running) if (job.batchId === batchId) controller.abort();
      wake();
    },

    /** Jobs in flight are aborted and stay queued, for the next start. */
    async stop(): Promise<void> {
      stopping.abort();
      wake();
      const inFlight = [...running.values()];
      for (const { controller } of inFlight) controller.abort();
      await Promise.all([loop, ...inFlight.map(({ ended }) => ended)]);
    },
  };
}
