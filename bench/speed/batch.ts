import { setTimeout as sleep } from "node:timers/promises";
import { startApp } from "@/e2e/support/start-app";
import type { Batch } from "@/lib/extraction/batches/batch";
import { report } from "./measure";
import type { Scene } from "./scene";
import { extractionLatencyMs, orderText } from "./start-model";

const [documents, concurrency] = [1000, 16];

export async function batch({ model, defer }: Scene): Promise<void> {
  const { url } = defer(await startApp({ ...model.env, BATCH_CONCURRENCY: String(concurrency) }));
  const body = `${JSON.stringify({ text: orderText })}\n`.repeat(documents);

  const start = performance.now();
  let state: Batch = await (await fetch(`${url}/api/batches?name=orders.jsonl`, { method: "POST", body })).json();
  while (state.status === "running") {
    await sleep(100);
    state = await (await fetch(`${url}/api/batches/${state.id}`)).json();
  }
  const seconds = (performance.now() - start) / 1000;

  if (state.counts.valid !== documents) throw new Error(`The batch ended as ${JSON.stringify(state)}`);
  const limit = (concurrency * 1000) / extractionLatencyMs;
  report("Batch of 1,000 at 200 ms and concurrency 16, a second", { Countersign: documents / seconds, limit });
}
