import type { CallToolResult } from "@modelcontextprotocol/client";
import type { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { mayHoldExactNumber, parseJson } from "@/lib/json/exact-number";
import { rewriteResponse } from "@/lib/json/rewrite-response";
import { isObject, tryParseJson } from "@/lib/json/value";

// The MCP client reads messages with `JSON.parse`, which rounds long numbers. A structured result that holds one is
// therefore copied into the result's metadata as text before the client sees it, and read from there afterwards.

const metaKey = "countersign/structuredContent";
const newline = 0x0a;
// The client's own limit on a message, past which it gives up.
const longestLine = 10 * 1024 * 1024;

function addCopy(json: string): string {
  const message = mayHoldExactNumber(json) ? tryParseJson(json) : undefined;
  if (!isObject(message) || !isObject(message.result) || message.result.structuredContent === undefined) return json;
  const _meta = { [metaKey]: JSON.stringify(message.result.structuredContent) };
  return JSON.stringify({ ...message, result: { ...message.result, _meta } });
}

export function withDigitsKept(result: CallToolResult): CallToolResult {
  const copy = result._meta?.[metaKey];
  return typeof copy === "string" ? { ...result, structuredContent: parseJson(copy) } : result;
}

export async function fetchKeepingDigits(url: string | URL, init?: RequestInit): Promise<Response> {
  return rewriteResponse(await fetch(url, init), addCopy);
}

/** The transport has no hook between its program's output and its parser, so this reaches for its buffer. */
export function keepDigitsOn(transport: StdioClientTransport): void {
  const buffer: { append(chunk: Buffer): void } = Reflect.get(transport, "_readBuffer");
  const append = buffer.append.bind(buffer);
  let [held, heldBytes]: [Buffer[], number] = [[], 0];

  buffer.append = (chunk) => {
    const end = chunk.lastIndexOf(newline) + 1;
    if (end === 0 && heldBytes <= longestLine) {
      held.push(chunk);
      heldBytes += chunk.length;
      return;
    }
    const lines = Buffer.concat([...held, chunk.subarray(0, end)]).toString();
    [held, heldBytes] = [[chunk.subarray(end)], chunk.length - end];
    append(Buffer.from(lines.split("\n").map(addCopy).join("\n")));
  };
}
