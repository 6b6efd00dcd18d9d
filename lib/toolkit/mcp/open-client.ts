import { setTimeout as sleep } from "node:timers/promises";
import {
  Client,
  ProtocolError,
  SdkError,
  SdkErrorCode,
  SseError,
  StreamableHTTPClientTransport,
  type Transport,
} from "@modelcontextprotocol/client";
import { isTaskCancelledError, TimeoutStrategy, timeout } from "cockatiel";
import { version } from "@/lib/version";
import type { McpServer } from "../config/tools-config-schema";
import { describeFailure } from "../remote/results";
import { failureFor, httpStatusOf } from "./call-failures";
import { createTransport } from "./create-transport";

type Options = { server: McpServer; signal: AbortSignal; onListChanged(): void };

// Long enough for npx to fetch a package.
const connectMs = 60_000;
const deadline = timeout(connectMs, { strategy: TimeoutStrategy.Aggressive, abortOnReturn: false });
// The transport asks, then sends SIGTERM, then SIGKILL, two seconds apart.
const exitMs = 5000;
const farewellMs = 2000;

// The statuses with which a server of the older transport answers a POST to its stream.
const notStreamable = [400, 404, 405, 406, 415];

/** An address with no `type` is tried with the current transport, and then with the older one, as the protocol asks. */
export async function openClient(options: Options) {
  const { server } = options;
  try {
    return await negotiate(options);
  } catch (error) {
    const { cause } = error as Error;
    const isOddReply = cause instanceof SdkError && cause.code === SdkErrorCode.ClientHttpUnexpectedContent;
    const mayBeSse = isOddReply || notStreamable.includes(httpStatusOf(cause) ?? 0);
    if (!server.url || server.type || !mayBeSse) throw error;
    // If that fails too, the first fault is the more telling.
    return connect({ ...options, server: { ...server, type: "sse" } }, "legacy").catch(() => Promise.reject(error));
  }
}

/** Most servers want the handshake, and asking first would start each twice. Only those that refuse it are asked. */
async function negotiate(options: Options) {
  try {
    return await connect(options, "legacy");
  } catch (error) {
    const { cause } = error as Error;
    if (!(cause instanceof ProtocolError) && httpStatusOf(cause) !== 400) throw error;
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
    if (transport instanceof StreamableHTTPClientTransport) {
      // This frees what the server keeps for the session. It is a courtesy, and not worth a long wait.
      await Promise.race([transport.terminateSession().catch(() => {}), sleep(farewellMs, undefined, { ref: false })]);
    }
    await transport.close().catch(() => {});
    await Promise.race([ended.promise, sleep(exitMs, undefined, { ref: false })]);
  }
  signal.addEventListener("abort", close);

  const explain = (cause: unknown) => new Error(`${reasonFor(cause, server)}\n${lastWords()}`.trim(), { cause });
  try {
    // The older transport waits for its stream's first event, heeding neither the timeout nor the signal.
    await deadline.execute(() => client.connect(transport, { timeout: connectMs, signal }), signal);
  } catch (error) {
    await close();
    throw explain(error);
  }
  if (transport instanceof StreamableHTTPClientTransport) failCallsThatAreCutOff(transport);
  return { client, ended: ended.promise, close, explain };
}

/** If a call's stream ends for good without an answer, the client would wait on until the call timed out. */
function failCallsThatAreCutOff(transport: Transport): void {
  const unanswered = new Set<unknown>();
  const receive = transport.onmessage;
  const send = transport.send.bind(transport);
  transport.onmessage = (message, extra) => {
    if (!("method" in message)) unanswered.delete(message.id);
    receive?.(message, extra);
  };
  transport.send = async (message, options) => {
    if (!("method" in message && "id" in message) || message.method !== "tools/call") return send(message, options);
    const { id } = message;
    const onRequestStreamEnd = () => unanswered.delete(id) && receive?.(failureFor(id, "cutOff"));
    unanswered.add(id);
    await send(message, { ...options, onRequestStreamEnd }).catch((error) => {
      unanswered.delete(id);
      throw error;
    });
  };
}

function reasonFor(error: unknown, { command }: McpServer): string {
  const status = httpStatusOf(error);
  if (status !== undefined) {
    const mend = status === 401 || status === 403 ? 'its "headers"' : 'its "url" and "type"';
    return `It answered HTTP ${status}.${status === 429 || status >= 500 ? "" : ` Check ${mend}.`}`;
  }
  if (isTaskCancelledError(error) || (error instanceof SdkError && error.code === SdkErrorCode.RequestTimeout)) {
    return "It did not answer in time.";
  }
  if (
    !error ||
    error instanceof SseError ||
    (error instanceof SdkError && error.code === SdkErrorCode.ConnectionClosed)
  ) {
    return command ? "Its program has exited." : "The connection was lost.";
  }
  if ((error as NodeJS.ErrnoException).code !== "ENOENT") return describeFailure(error);
  const mend = command?.includes(" ") ? 'Put its arguments in "args".' : "Install it, or give its whole path.";
  return `The command "${command}" was not found. ${mend}`;
}
