import { buildIfNeeded } from "../packaging/build-if-needed";
import { runBin } from "../packaging/run-bin";
import { checkSources } from "./support/check-sources";

checkSources({ quick: false });
runBin("knip --no-progress");
buildIfNeeded();
runBin("playwright test");
