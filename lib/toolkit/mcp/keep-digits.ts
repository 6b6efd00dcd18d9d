import { mayHoldExactNumber, parseJson } from "@/lib/json/exact-number";
import { exactNumbersIn } from "@/lib/json/pointer";
import { isObject, tryParseJson } from "@/lib/json/value";

// The MCP client reads messages with `JSON.parse`, which rounds long numbers. A structured result or a tool's schema
// that holds one is therefore copied into the metadata as text before the client sees it, and read from there afterwards.

const metaKey = "countersign/exact";

export function addExactCopy(json: string): string {
  const message = mayHoldExactNumber(json) ? tryParseJson(json) : undefined;
  if (!isObject(message) || !isObject(message.result)) return json;
  const { result } = message;
  keepCopy(result, ["structuredContent"]);
  const tools = Array.isArray(result.tools) ? result.tools.filter(isObject) : [];
  for (const tool of tools) keepCopy(tool, ["inputSchema", "outputSchema"]);
  return JSON.stringify(message);
}

function keepCopy(holder: Record<string, unknown>, keys: string[]): void {
  const exact = keys.filter((key) => exactNumbersIn(holder[key]).length > 0).map((key) => [key, holder[key]]);
  if (exact.length > 0) holder._meta = { [metaKey]: JSON.stringify(Object.fromEntries(exact)) };
}

/** A call's result or a tool's definition, as the server wrote it. */
export function withDigitsKept<Holder extends { _meta?: Record<string, unknown> }>(holder: Holder): Holder {
  const copy = holder._meta?.[metaKey];
  return typeof copy === "string" ? { ...holder, ...(parseJson(copy) as Partial<Holder>) } : holder;
}
