import { Worker } from "node:worker_threads";
import type { Job, Report } from "./sandbox-worker";

/** Each run has a thread of its own, so that the server goes on answering and the code can be ended at any point. */
export async function runInSandbox(job: Job, signal: AbortSignal): Promise<{ result: unknown; logs: string[] }> {
  signal.throwIfAborted();
  const worker = new Worker(new URL("./sandbox-worker.ts", import.meta.url), { resourceLimits: { stackSizeMb: 16 } });
  const ended = Promise.withResolvers<{ result: unknown }>();
  const logs: string[] = [];
  let timer: NodeJS.Timeout | undefined;

  function fail(message: string): void {
    ended.reject(new Error(logs.length > 0 ? `${message}\nIt logged:\n${logs.join("\n")}` : message));
  }
  const stop = () => fail("The code was stopped.");

  signal.addEventListener("abort", stop);
  worker.on("error", (error) => fail(`The sandbox failed: ${error.message}`));
  worker.on("message", (report: Report) => {
    const { milliseconds } = job.limits;
    // Loading QuickJS does not count against the code's time.
    if (report.type === "started") {
      timer = setTimeout(fail, milliseconds, `The code ran past the time limit of ${milliseconds / 1000} seconds.`);
    }
    if (report.type === "log") logs.push(report.text);
    if (report.type === "result") ended.resolve({ result: JSON.parse(report.text) });
    if (report.type === "error") fail(report.text);
  });
  worker.postMessage(job);

  try {
    return { ...(await ended.promise), logs };
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", stop);
    await worker.terminate();
  }
}
