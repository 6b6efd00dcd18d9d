import { setTimeout as sleep } from "node:timers/promises";
import type { Batch } from "@/lib/batches/batch";
import { startApp } from "@/testing/start-app";
import type { Scene } from "./measure";
import { report } from "./measure";
import { extractionLatencyMs, orderText } from "./start-model";

const [documents, concurrency] = [1000, 16];

export async function batch({ model, defer }: Scene): Promise<void> {
  const { url } = defer(await startApp({ ...model.env, BATCH_CONCURRENCY: String(concurrency) }));
  // The first batch after a start also loads and compiles the code.
  const [first, second] = [await documentsPerSecond(url), await documentsPerSecond(url)];
  const limit = (concurrency * 1000) / extractionLatencyMs;
  report("Batch of 1,000 at 200 ms and concurrency 16, a second", {
    Countersign: second,
    limit,
    "first after a start": first,
  });
}

/** From the upload to the last result. */
async function documentsPerSecond(url: string): Promise<number> {
  const body = `${JSON.stringify({ text: orderText })}\n`.repeat(documents);
  const start = performance.now();
  let state: Batch = await (await fetch(`${url}/api/batches?name=orders.jsonl`, { method: "POST", body })).json();
  while (state.status === "running") {
    await sleep(200);
    state = await (await fetch(`${url}/api/batches/${state.id}`)).json();
  }
  if (state.counts.valid !== documents) throw new Error(`The batch ended as ${JSON.stringify(state)}`);
  return documents / ((performance.now() - start) / 1000);
}
