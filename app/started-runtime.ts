import { readConfig } from "@/lib/config";
import type { Runtime } from "./runtime";

const shared = globalThis as { countersign?: { current?: Promise<Runtime> } };
shared.countersign ??= {};

/** On `globalThis` because a module is loaded once for each bundle, and there must be one runtime in the process. */
export const startedRuntime = shared.countersign;

export function getRuntime(): Promise<Runtime> {
  startedRuntime.current ??= import("./runtime").then(async ({ createRuntime }) => {
    const runtime = await createRuntime(readConfig());
    await runtime.start();
    return runtime;
  });
  return startedRuntime.current;
}
