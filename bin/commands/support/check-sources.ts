import { availableParallelism } from "node:os";
import { runBin } from "../../packaging/run-bin";

/** Lint, types and unit tests. A quick check runs every test, but tries fewer cases of each seeded property. */
export function checkSources({ quick }: { quick: boolean }): void {
  process.env.SEEDED_RUNS = quick ? "few" : "all";
  runBin("biome ci --error-on-warnings");
  runBin("next typegen");
  runBin("tsc");
  // One more than the cores, because tests spend much of their time waiting for a server, a process or a timeout.
  runBin(`vitest run --maxWorkers=${availableParallelism() + 1}`);
}
