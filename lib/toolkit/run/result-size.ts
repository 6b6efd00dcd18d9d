import { limits } from "@/lib/limits";

/** The tool has run by now, so the message must not read as if nothing had happened. */
export function describeOversize(tool: string, what: "result" | "error" = "result"): string {
  const limit = `${limits.toolResultBytes / 1_000_000} MB`;
  return `${tool} ran, but its ${what} is over the limit of ${limit} and was not kept. Ask for less at a time.`;
}

/**
 * The value as JSON, or undefined if that is longer than the limit. Writing stops at the limit, so a huge result costs
 * no more than the largest that is allowed. Throws on what JSON cannot hold.
 */
export function writeWithinLimit(value: unknown): string | undefined {
  const stop = new RangeError();
  let atLeast = 0;
  function count(this: unknown, key: string, child: unknown): unknown {
    if (child === undefined) return child;
    atLeast += 1 + (Array.isArray(this) ? 0 : key.length) + (typeof child === "string" ? child.length : 0);
    if (atLeast > limits.toolResultBytes) throw stop;
    return child;
  }
  try {
    const json = JSON.stringify(value, count) ?? "null";
    return Buffer.byteLength(json) > limits.toolResultBytes ? undefined : json;
  } catch (error) {
    if (error === stop) return undefined;
    throw error;
  }
}
