import { availableParallelism, cpus } from "node:os";
import { AppError } from "@/lib/errors";
import { againstBaseline, soak } from "./speed/against-baseline";
import { largeStore, longConversation } from "./speed/at-scale";
import { batch } from "./speed/batch";
import { inBrowser } from "./speed/in-browser";
import { manyTools } from "./speed/many-tools";
import type { Scene } from "./speed/measure";
import { secondStart } from "./speed/second-start";
import { startModel } from "./speed/start-model";
import { waitingCards } from "./speed/waiting-cards";

const scenes: Record<string, (scene: Scene) => Promise<void>> = {
  baseline: againstBaseline,
  length: longConversation,
  store: largeStore,
  batch,
  browser: inBrowser,
  start: secondStart,
  cards: waitingCards,
  tools: manyTools,
  soak,
};

/** Runs the scenes named, or all but the ten-minute soak, and prints a Markdown table. */
export async function measureSpeed(named: string[]): Promise<void> {
  const names = named.length > 0 ? named : Object.keys(scenes).filter((name) => name !== "soak");
  if (names.some((name) => !Object.hasOwn(scenes, name))) {
    throw new AppError("invalid", `Usage: npm run bench -- [${Object.keys(scenes).join("|")}]…`);
  }

  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
  console.log("| Measure | Figures | Ratio |\n|---|---|---|");
  const model = await startModel();
  for (const name of names) {
    const servers: { stop(): unknown }[] = [];
    const defer: Scene["defer"] = (server) => {
      servers.unshift(server);
      return server;
    };
    try {
      await scenes[name]?.({ model, defer });
    } finally {
      for (const server of servers) await server.stop();
    }
  }
  await model.close();
}
