import type { Database } from "@/lib/store/open-database";
import type { Claims } from "./claims";
import { findFreePosition, type Job, listWaitingBatches, readJob, type WaitingBatch } from "./queued-documents";

export type Queue = ReturnType<typeof createQueue>;

/**
 * Hands out queued documents. People take turns, and so do each person's batches, so that a small batch never waits
 * for the end of a large one. Within a batch, documents go in the order of the upload.
 */
export function createQueue(db: Database, claims: Claims) {
  const inHand = new Set<Job>();
  /** When each person and each batch last had a turn, by id. */
  const lastTurns = new Map<string, number>();
  let turn = 0;

  function whoseTurn(waiting: Set<WaitingBatch>): WaitingBatch {
    const order = (one: string, other: string) => (lastTurns.get(one) ?? 0) - (lastTurns.get(other) ?? 0);
    return [...waiting].reduce((best, next) =>
      (order(next.owner, best.owner) || order(next.id, best.id)) < 0 ? next : best,
    );
  }

  /** Undefined once all of the batch's queued documents are in someone's hands. */
  async function takeFrom({ id: batchId }: WaitingBatch): Promise<Job | undefined> {
    const passed = [...inHand].flatMap((job) => (job.batchId === batchId ? [job.position] : []));
    for (;;) {
      const position = await findFreePosition(db, batchId, passed);
      if (position === undefined) return undefined;
      // It is read after it is claimed, since another instance may have finished it in between.
      const job = (await claims.claim({ batchId, position })) && (await readJob(db, { batchId, position }));
      if (job) return job;
      passed.push(position);
    }
  }

  return {
    /** Up to `count` jobs that nobody has in hand. Each must be released. */
    async *take(count: number): AsyncGenerator<Job> {
      await claims.keepOnly([...inHand]);
      const waiting = new Set(await listWaitingBatches(db));
      const ids = new Set([...waiting].flatMap(({ id, owner }) => [id, owner]));
      for (const id of lastTurns.keys()) if (!ids.has(id)) lastTurns.delete(id);

      for (let taken = 0; taken < count && waiting.size > 0; ) {
        const batch = whoseTurn(waiting);
        const job = await takeFrom(batch);
        if (!job) {
          waiting.delete(batch);
          continue;
        }
        taken++;
        lastTurns.set(batch.owner, ++turn).set(batch.id, turn);
        inHand.add(job);
        yield job;
      }
    },

    /** If it was not finished, it can be taken again. Its claim goes at the next `take`. */
    release: (job: Job): void => void inHand.delete(job),

    close: () => claims.keepOnly([]),
  };
}
