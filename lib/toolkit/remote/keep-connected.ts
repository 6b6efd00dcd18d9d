import { setTimeout as sleep } from "node:timers/promises";
import type { Tool } from "../tool";
import type { Connection, ToolkitHealth } from "../toolkit";
import { describeFailure } from "./results";

/** A source's tools, and a line for each that cannot be used. */
export type Offer = { tools: Tool[]; leftOut: string[] };

type Session = { signal: AbortSignal; offer(offer: Offer): void };

const firstWaitMs = 500;
const longestWaitMs = 30_000;
// A server that dies straight after connecting must not be restarted at full speed for ever.
const steadyAfterMs = 10_000;

/** Runs `serve`, and again with backoff whenever it throws. It must clean up and end when its signal is aborted. */
export function keepConnected(serve: (session: Session) => Promise<void>): Connection & { tools(): Tool[] } {
  const closing = new AbortController();
  const { signal } = closing;
  const attempted = Promise.withResolvers<void>();
  let state: { health: ToolkitHealth; tools: Tool[] } = { health: { status: "connecting" }, tools: [] };
  const listeners: (() => void)[] = [];
  let readySince: number | undefined;

  function offer({ tools, leftOut }: Offer): void {
    readySince ??= Date.now();
    state = { health: { status: "ready", detail: describeLeftOut(leftOut) }, tools };
    attempted.resolve();
    for (const listener of listeners) listener();
  }

  async function keep(): Promise<void> {
    for (let failures = 0; !signal.aborted; failures++) {
      try {
        return await serve({ signal, offer });
      } catch (error) {
        state = { health: { status: "down", detail: describeFailure(error) }, tools: [] };
      } finally {
        attempted.resolve();
      }
      if (readySince && Date.now() - readySince > steadyAfterMs) failures = 0;
      readySince = undefined;
      const waitMs = Math.min(firstWaitMs * 1.5 ** failures, longestWaitMs);
      await sleep(waitMs, undefined, { signal, ref: false }).catch(() => {});
    }
  }

  const kept = keep();
  return {
    attempted: attempted.promise,
    health: () => state.health,
    tools: () => state.tools,
    onListed: (listener) => void listeners.push(listener),
    async close() {
      closing.abort();
      await kept;
    },
  };
}

function describeLeftOut(lines: string[]): string | undefined {
  const more = lines.length > 5 ? [`${lines.length - 5} more are left out.`] : [];
  return [...lines.slice(0, 5), ...more].join("\n") || undefined;
}
