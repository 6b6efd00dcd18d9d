import { existsSync } from "node:fs";
import { SSEClientTransport, StreamableHTTPClientTransport, type Transport } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import type { McpServer } from "../config/tools-config-schema";
import { fetchKeepingDigits, keepDigitsOn } from "./keep-digits";

const keptCharacters = 4000;

/** `lastWords` is the end of what a program wrote to stderr, which is where it says why it will not run. */
export function createTransport(server: McpServer): { transport: Transport; lastWords(): string } {
  const { type, command = "", args, env, cwd, url, headers } = server;
  if (url) {
    const Http = type === "sse" ? SSEClientTransport : StreamableHTTPClientTransport;
    return {
      transport: new Http(new URL(url), { requestInit: { headers }, fetch: fetchKeepingDigits }),
      lastWords: () => "",
    };
  }

  if (cwd && !existsSync(cwd)) throw new Error(`Its "cwd", ${cwd}, does not exist.`);
  const transport = new StdioClientTransport({ command, args, env, cwd, stderr: "pipe" });
  keepDigitsOn(transport);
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
