import type { Piscina } from "piscina";
import { AppError } from "@/lib/errors";
import { log, logFault } from "@/lib/log";
import { createFairGate } from "./fair-gate";
import type { Task, TaskAnswer, TaskRequest } from "./task";

export type Pool = ReturnType<typeof createPool>;

type Options = {
  /** The module that each worker runs. Its default export answers a `TaskRequest`. */
  entry: string;
  size: number;
  heapMegabytes: number;
};

const idleMs = 120_000;

/** Worker threads that start when there is work and end when there has been none. One that is lost is replaced. */
export function createPool({ entry, size, heapMegabytes }: Options) {
  const inTurn = createFairGate(size);
  let threads: Promise<Piscina<TaskRequest>> | undefined;

  async function open(): Promise<Piscina<TaskRequest>> {
    const { Piscina } = await import("piscina");
    return new Piscina<TaskRequest>({
      minThreads: 0,
      maxThreads: size,
      idleTimeout: idleMs,
      // Left alone, V8 would let each worker keep far more for short-lived objects.
      resourceLimits: { maxOldGenerationSizeMb: heapMegabytes, maxYoungGenerationSizeMb: 24 },
      // A worker that sleeps on Atomics would freeze the timers and threads that a library keeps between tasks.
      atomics: "disabled",
      execArgv: [],
      recordTiming: false,
    }).on("error", (error) => logFault("worker_failed", error));
  }

  async function send<Input, Output>({ name, seconds }: Task<Input, Output>, input: Input): Promise<Output> {
    threads ??= open();
    const overrun = new AbortController();
    const timer = setTimeout(() => overrun.abort(), seconds * 1000);
    let answer: TaskAnswer<Output>;
    try {
      answer = await (await threads).run({ name, input }, { filename: entry, signal: overrun.signal });
    } catch (error) {
      const cause = overrun.signal.aborted ? `took longer than the limit of ${seconds} seconds` : causeOfDeath(error);
      if (!cause) throw error;
      log("warn", "worker_lost", { task: name, cause });
      throw new AppError("too_large", `${name} ${cause}, and was given up. Send it in smaller parts.`);
    } finally {
      clearTimeout(timer);
    }
    if ("refusal" in answer) throw new AppError(...answer.refusal);
    return answer.output;
  }

  /** Undefined if the task threw an error of its own, and its worker lives. */
  function causeOfDeath(error: unknown): string | undefined {
    const { code, message = "" }: Partial<NodeJS.ErrnoException> = error ?? {};
    if (code === "ERR_WORKER_OUT_OF_MEMORY") return `needed more memory than the limit of ${heapMegabytes} MB`;
    return message.startsWith("worker exited") ? "crashed its worker" : undefined;
  }

  return {
    run: <Input, Output>(person: string, task: Task<Input, Output>, input: Input): Promise<Output> =>
      inTurn(person, () => send(task, input)),

    async close(): Promise<void> {
      await (await threads)?.destroy();
    },
  };
}
