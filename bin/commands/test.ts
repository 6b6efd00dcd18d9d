import { buildIfNeeded } from "../packaging/build-if-needed";
import { runBin } from "../packaging/run-bin";

runBin("biome ci --error-on-warnings");
runBin("next typegen");
runBin("tsc");
runBin("knip --no-progress");
runBin("vitest run");
buildIfNeeded();
runBin("playwright test");
