import { setTimeout as sleep } from "node:timers/promises";
import { type Client, type Tool as Definition, ProtocolError, SseError } from "@modelcontextprotocol/client";
import type { McpServer } from "../config/tools-config-schema";
import { httpStatusOf } from "./call-failures";
import { openClient } from "./open-client";

export type Caller = Pick<Client, "callTool">;

/** How often a server is asked for its tools, and how long it may then be silent while it has no call to work on. */
export type Heartbeat = { everyMs: number; silenceMs: number };

type Options = {
  server: McpServer;
  signal: AbortSignal;
  heartbeat?: Heartbeat;
  onListed(caller: Caller, definitions: Definition[]): void;
};

/** The longest that a timer can wait. */
export const noTimeout = 2 ** 31 - 1;
const toleratedFaults = 2;
const frozen = new Error("It has stopped answering.");

/**
 * One connection, from its start until it is lost, which is thrown. Reports the server's tools as they change.
 * Nothing tells us that a server has frozen, or over HTTP that it has gone, so we keep asking for its tools.
 * Whatever becomes of that question, it never ends a call that may still be answered.
 */
export async function serveMcp({ server, signal, heartbeat, onListed }: Options): Promise<never> {
  const { everyMs, silenceMs } = heartbeat ?? { everyMs: 15_000, silenceMs: server.url ? 60_000 : 10_000 };
  const lost = Promise.withResolvers<unknown>();
  const { client, ended, close, explain } = await openClient({ server, signal, onListChanged: () => void refresh() });

  const running = new Set<Promise<unknown>>();
  const caller: Caller = {
    callTool(...call) {
      const result = client.callTool(...call);
      // A call that failed or timed out may be the first sign of trouble.
      const settled: Promise<unknown> = result.catch(() => void refresh()).finally(() => running.delete(settled));
      running.add(settled);
      return result;
    },
  };

  /**
   * Many servers do one thing at a time, so silence counts only once the calls under way have ended. The second round
   * is for a call that overtook the question, and for an answer that came while this process was too busy to read it.
   */
  async function watchForSilence(answered: AbortSignal): Promise<never> {
    for (let round = 0; round < 2; round++) {
      await Promise.all(running);
      await sleep(silenceMs / 2, undefined, { signal: answered, ref: false });
    }
    throw frozen;
  }

  let hasListed = false;
  async function list(): Promise<void> {
    const answered = new AbortController();
    const listing = client.listTools(undefined, { cacheMode: "bypass", timeout: hasListed ? noTimeout : undefined });
    const watched = hasListed ? Promise.race([listing, watchForSilence(answered.signal)]) : listing;
    const { tools } = await watched.finally(() => answered.abort());
    hasListed = true;
    if (!isOver) onListed(caller, tools);
  }

  let faultsInARow = 0;
  function isFatal(error: unknown): boolean {
    const status = httpStatusOf(error);
    if (!hasListed || error === frozen) return true;
    // A program's exit is noticed by itself, and a server that limits our rate is plainly there.
    if (!server.url || status === 429) return false;
    const mayPass = error instanceof ProtocolError || status === 408 || (status ?? 0) >= 500;
    return !mayPass || ++faultsInARow > toleratedFaults;
  }

  let [isListing, isStale, isOver] = [false, false, false];
  async function refresh(): Promise<void> {
    isStale = true;
    if (isListing || isOver) return;
    isListing = true;
    try {
      while (isStale) {
        isStale = false;
        await list();
        faultsInARow = 0;
      }
    } catch (error) {
      if (isFatal(error)) lost.resolve(error);
    }
    isListing = false;
  }

  const timer = setInterval(refresh, everyMs).unref();
  client.onerror = (error) => {
    // The older transport's one stream carries every answer, and it would come back as a session that we never began.
    if (error instanceof SseError) lost.resolve(error);
    // A listing's own fault, or a stray line in its reply, would have us ask again without end.
    else if (server.url && !isListing && error.name !== "SyntaxError" && error.name !== "ZodError") void refresh();
  };
  void refresh();

  const reason = await Promise.race([lost.promise, ended]);
  isOver = true;
  clearInterval(timer);
  const mayStillAnswer = server.url && running.size > 0 && !(reason instanceof SseError);
  if (mayStillAnswer) void Promise.all(running).then(close);
  else await close();
  throw explain(reason);
}
