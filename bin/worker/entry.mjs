// What each worker thread runs. Like the launcher, it loads either the build or the sources: whichever its process runs.
import { enableCompileCache } from "node:module";
import { join } from "node:path";
import { getEnvironmentData } from "node:worker_threads";
import { isCheckout, root } from "../root.mjs";

async function loadTasks() {
  if (!isCheckout || getEnvironmentData("countersign.runsBuild")) return import("../../dist/worker.js");
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: join(root, "tsconfig.json") });
  return import("./tasks.ts");
}

enableCompileCache();
export default (await loadTasks()).answerTask;
