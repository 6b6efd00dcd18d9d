import type { Runtime } from "./runtime";

const shared = globalThis as { countersign?: { current?: Promise<Runtime> } };
shared.countersign ??= {};

/** On `globalThis` because Next loads a module once for each bundle, and there must be one runtime in the process. */
export const startedRuntime = shared.countersign;
