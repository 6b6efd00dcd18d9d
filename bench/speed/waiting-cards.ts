import { setTimeout as sleep } from "node:timers/promises";
import { queryObjects } from "node:v8";
import pLimit from "p-limit";
import { createRuntime } from "@/app/runtime";
import { readConfig } from "@/lib/config";
import { createTestStore } from "@/testing/test-store";
import type { Scene } from "./measure";
import { report } from "./measure";
import { conversionRequest } from "./start-model";

/** In this process, where the heap and the timers can be counted exactly. */
export async function waitingCards({ model, defer }: Scene): Promise<void> {
  const store = await createTestStore(null);
  const { agent, close } = await createRuntime(readConfig({ ...store.settings, ...model.env, TOOL_DATA: "sample" }));
  defer({ stop: () => close().then(store.remove) });

  async function leaveCard() {
    const { id } = await agent.create();
    await agent.send(id, conversionRequest);
    if ((await agent.settled(id)).status !== "awaiting_approval") throw new Error("No card is waiting.");
  }

  async function afterMoreCards(count: number) {
    await pLimit(20).map(Array.from({ length: count }), leaveCard);
    // Counting objects collects the garbage first. The second pass takes what the first one's finalizers let go.
    for (let pass = 0; pass < 3; pass++) await sleep(1000).then(() => queryObjects(Promise));
    return { heap: process.memoryUsage().heapUsed / 2 ** 20, handles: process.getActiveResourcesInfo().length };
  }

  const few = await afterMoreCards(1000);
  const many = await afterMoreCards(10_000);
  report("Heap with cards waiting, MB", { "11,000 cards": many.heap, "1,000": few.heap });
  report("Timers and connections with cards waiting", { "11,000 cards": many.handles, "1,000": few.handles });
}
