import { AsyncLocalStorage } from "node:async_hooks";
import { availableParallelism } from "node:os";
import { workerEntry } from "@/lib/worker-entry";
import { createPool, type Pool } from "./pool";
import type { Task } from "./task";

// One core is left to the event loop. Three workers at least, so that one is free while a person keeps two busy.
// Four at most, since each may need hundreds of megabytes.
const size = Math.max(3, Math.min(availableParallelism() - 1, 4));

// On `globalThis` because a module is loaded once for each bundle, and there must be one pool in the process.
const shared = globalThis as { countersignPool?: { pool: Pool; person: AsyncLocalStorage<string> } };
shared.countersignPool ??= {
  pool: createPool({ entry: workerEntry, size, heapMegabytes: 512 }),
  person: new AsyncLocalStorage(),
};
const { pool, person } = shared.countersignPool;

/** Runs a task off the event loop, in the turn of the person on whose behalf it was called. */
export function inWorker<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> {
  return pool.run(person.getStore() ?? "", task, input);
}

/** Every task that follows from `work`, however much later, waits in this person's line. It grants no access. */
export function onBehalfOf<T>(personId: string, work: () => T): T {
  return person.run(personId, work);
}
