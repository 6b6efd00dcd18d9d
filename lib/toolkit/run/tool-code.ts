import { parseJson } from "@/lib/json/exact-number";
import { logFault } from "@/lib/log";

/** For a tool's trimmings. A slip in one must not lose the card, or make a call that ran look as if it had not. */
export function unlessFaulty<T>(tool: string, make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    logFault("tool_trimming_failed", error, { tool });
    return undefined;
  }
}

/** The value as it will read once stored. Throws on what JSON cannot hold, such as a BigInt or a cycle. */
export function toJson(value: unknown): unknown {
  return parseJson(JSON.stringify(value ?? null));
}
