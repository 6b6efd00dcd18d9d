import { Worker } from "node:worker_threads";
import { logFault } from "@/lib/log";
import { postgresOptions } from "@/lib/store/postgres/connection";
import { standInEntry } from "@/lib/worker-entry";

export type StandIn = ReturnType<typeof startStandIn>;

/** An event loop that has been stuck for longer than this will not come back, and its work is better given up. */
const patienceMs = 5 * 60_000;

/**
 * Starts a thread with its own connection, which sends this instance's heartbeat whenever the event loop misses one.
 * An instance that is busy, as with a tool that blocks, is then not taken for dead. A killed or frozen one still is.
 */
export function startStandIn({
  databaseUrl,
  instance,
  everyMs,
}: {
  databaseUrl: string;
  instance: string;
  everyMs: number;
}) {
  const pulse = new Int32Array(new SharedArrayBuffer(4));
  const connection = postgresOptions(databaseUrl);
  const workerData = { connection, instance, pulse, everyMs, mostMissed: patienceMs / everyMs };
  const worker = new Worker(/* turbopackIgnore: true */ standInEntry, { workerData, execArgv: [] });
  worker.on("error", (error) => logFault("stand_in_failed", error)).unref();
  return {
    noteBeat: (): void => void Atomics.store(pulse, 0, 0),
    stop: () => worker.terminate(),
  };
}
