import { existsSync } from "node:fs";
import { SSEClientTransport, StreamableHTTPClientTransport, type Transport } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { rewriteResponse } from "@/lib/json/rewrite-response";
import type { McpServer } from "../config/tools-config-schema";
import { addExactCopy } from "./keep-digits";
import { createLineLimiter, fetchLimited } from "./limit-messages";

const keptCharacters = 4000;

/** `lastWords` is the end of what a program wrote to stderr, which is where it says why it will not run. */
export function createTransport(server: McpServer): { transport: Transport; lastWords(): string } {
  const { type, command = "", args, env, cwd, url, headers } = server;
  if (url) {
    const Http = type === "sse" ? SSEClientTransport : StreamableHTTPClientTransport;
    return {
      transport: new Http(new URL(url), { requestInit: { headers }, fetch: fetchMessages }),
      lastWords: () => "",
    };
  }

  if (cwd && !existsSync(cwd)) throw new Error(`Its "cwd", ${cwd}, does not exist.`);
  const transport = new StdioClientTransport({ command, args, env, cwd, stderr: "pipe", maxBufferSize: Infinity });
  filterMessages(transport);
  let stderr = "";
  transport.stderr?.on("data", (chunk) => {
    stderr = (stderr + chunk).slice(-keptCharacters);
  });
  function lastWords(): string {
    // The first line may have been cut in the middle of a secret, which could then not be struck out.
    const lines = stderr.split(/\r?\n/).slice(stderr.length === keptCharacters ? 1 : 0);
    const said = lines.filter((line) => line.trim() && !/^\s+at /.test(line));
    return said.slice(-8).join("\n");
  }
  return { transport, lastWords };
}

async function fetchMessages(url: string | URL, init?: RequestInit): Promise<Response> {
  return rewriteResponse(await fetchLimited(url, init), addExactCopy);
}

/**
 * The transport has no hook between its program's output and its parser, so this reaches for its buffer. Our limit on
 * a message takes the place of the transport's own.
 */
function filterMessages(transport: StdioClientTransport): void {
  const buffer: { append(chunk: Buffer): void } = Reflect.get(transport, "_readBuffer");
  const append = buffer.append.bind(buffer);
  const toLines = createLineLimiter();
  buffer.append = (chunk) => {
    for (const line of toLines(chunk)) append(Buffer.from(`${addExactCopy(line)}\n`));
  };
}
