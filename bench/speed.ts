import { availableParallelism, cpus } from "node:os";
import { AppError } from "@/lib/errors";
import { measureLoad } from "./load/run-load";
import { againstBaseline, soak } from "./speed/against-baseline";
import { largeStore, longConversation } from "./speed/at-scale";
import { batch } from "./speed/batch";
import { inBrowser } from "./speed/in-browser";
import { manyTools } from "./speed/many-tools";
import { type Scene, withServers } from "./speed/measure";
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

/** Runs the scenes named, or all but the ten-minute soak, and prints a Markdown table. `load` has a table of its own. */
export async function measureSpeed(named: string[]): Promise<void> {
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
  if (named[0] === "load") return measureLoad(named.slice(1));

  const names = named.length > 0 ? named : Object.keys(scenes).filter((name) => name !== "soak");
  if (names.some((name) => !Object.hasOwn(scenes, name))) {
    throw new AppError(
      "invalid",
      `Usage: npm run bench -- [${Object.keys(scenes).join("|")}]…, or: npm run bench -- load [CASE]…`,
    );
  }

  console.log("| Measure | Figures | Ratio |\n|---|---|---|");
  const model = await startModel();
  for (const name of names) await withServers(async (defer) => scenes[name]?.({ model, defer }));
  await model.close();
}
