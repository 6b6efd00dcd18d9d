import type { CallToolResult } from "@modelcontextprotocol/client";
import { mayHoldExactNumber, parseJson } from "@/lib/json/exact-number";
import { isObject, tryParseJson } from "@/lib/json/value";

// The MCP client reads messages with `JSON.parse`, which rounds long numbers. A structured result that holds one is
// therefore copied into the result's metadata as text before the client sees it, and read from there afterwards.

const metaKey = "countersign/structuredContent";

export function addExactCopy(json: string): string {
  const message = mayHoldExactNumber(json) ? tryParseJson(json) : undefined;
  if (!isObject(message) || !isObject(message.result) || message.result.structuredContent === undefined) return json;
  const _meta = { [metaKey]: JSON.stringify(message.result.structuredContent) };
  return JSON.stringify({ ...message, result: { ...message.result, _meta } });
}

export function withDigitsKept(result: CallToolResult): CallToolResult {
  const copy = result._meta?.[metaKey];
  return typeof copy === "string" ? { ...result, structuredContent: parseJson(copy) } : result;
}
