import { setTimeout as sleep } from "node:timers/promises";
import { Client, ProtocolError, SdkError, SdkErrorCode, SdkHttpError } from "@modelcontextprotocol/client";
import { version } from "@/lib/version";
import type { McpServer } from "../config/tools-config-schema";
import { describeFailure } from "../remote/results";
import { createTransport } from "./create-transport";

type Options = { server: McpServer; signal: AbortSignal; onListChanged(): void };

// Long enough for npx to fetch a package.
const connectMs = 60_000;
// The transport asks, then sends SIGTERM, then SIGKILL, two seconds apart.
const exitMs = 5000;

/** Most servers want the handshake, and asking first would start each twice. Only those that refuse it are asked. */
export async function openClient(options: Options) {
  try {
    return await connect(options, "legacy");
  } catch (error) {
    const { cause } = error as Error;
    const refused = cause instanceof ProtocolError || (cause instanceof SdkHttpError && cause.status === 400);
    if (!refused) throw error;
    return connect(options, "auto");
  }
}

async function connect({ server, signal, onListChanged }: Options, mode: "legacy" | "auto") {
  signal.throwIfAborted();
  const { transport, lastWords } = createTransport(server);
  const ended = Promise.withResolvers<void>();
  transport.onclose = ended.resolve;
  const client = new Client(
    { name: "countersign", version },
    {
      versionNegotiation: { mode },
      // Fulfilling a server's request for more input means sending the call again.
      inputRequired: { autoFulfill: false },
      listChanged: { tools: { autoRefresh: false, debounceMs: 50, onChanged: onListChanged } },
      logger: {},
    },
  );

  /** Returns when the program has gone. */
  async function close(): Promise<void> {
    signal.removeEventListener("abort", close);
    await transport.close().catch(() => {});
    await Promise.race([ended.promise, sleep(exitMs, undefined, { ref: false })]);
  }
  signal.addEventListener("abort", close);

  const explain = (cause: unknown) => new Error(`${reasonFor(cause, server)}\n${lastWords()}`.trim(), { cause });
  try {
    await client.connect(transport, { timeout: connectMs, signal });
  } catch (error) {
    await close();
    throw explain(error);
  }
  return { client, ended: ended.promise, close, explain };
}

function reasonFor(error: unknown, { command }: McpServer): string {
  if (error instanceof SdkHttpError) {
    const mend = error.status === 401 || error.status === 403 ? 'its "headers"' : 'its "url" and "type"';
    return `It answered HTTP ${error.status}. Check ${mend}.`;
  }
  if (error instanceof SdkError && error.code === SdkErrorCode.RequestTimeout) return "It did not answer in time.";
  if (!error || (error instanceof SdkError && error.code === SdkErrorCode.ConnectionClosed)) {
    return command ? "Its program has exited." : "The connection was lost.";
  }
  if ((error as NodeJS.ErrnoException).code !== "ENOENT") return describeFailure(error);
  const mend = command?.includes(" ") ? 'Put its arguments in "args".' : "Install it, or give its whole path.";
  return `The command "${command}" was not found. ${mend}`;
}
