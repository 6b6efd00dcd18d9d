import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client, Notification } from "pg";
import { log, logFault } from "@/lib/log";
import { postgresOptions } from "./postgres/connection";

/** Short messages between the instances that share a database. One may be lost, so nothing that must hold rests on it. */
export type Bus = {
  /** To every other instance, in order. `message` is JSON of under 7,000 bytes. */
  send(topic: string, message: unknown): void;
  listen(topic: string, listener: (message: unknown) => void): void;
  close(): Promise<void>;
};

/** A topic that an instance hears by itself, when its connection is back after messages may have been lost. */
export const busRestored = "bus.restored";

/** SQLite has one instance, and so nobody to tell. */
const noBus: Bus = { send() {}, listen() {}, async close() {} };

type Letter = [topic: string, message: unknown];

const channel = "countersign";
// PostgreSQL takes 8,000 bytes, and the sender's id and the brackets need some.
const payloadBytes = 7900;
const mostWaiting = 5000;
const idleCheckMs = 5000;
const reconnectMs = 1000;

/** LISTEN and NOTIFY on one connection of their own. What is sent while it is down is dropped, being stale by then. */
export async function openBus(databaseUrl: string | undefined): Promise<Bus> {
  if (!databaseUrl) return noBus;
  const pg = await import("pg");
  const options = postgresOptions(databaseUrl);
  const self = randomUUID();
  const listeners = new Map<string, ((message: unknown) => void)[]>();
  const waiting: string[] = [];
  const closing = new AbortController();
  const firstTry = Promise.withResolvers<void>();
  let alarm = new AbortController();

  function receive({ payload = "" }: Notification): void {
    try {
      const [sender, ...letters]: [string, ...Letter[]] = JSON.parse(payload);
      if (sender === self) return;
      for (const [topic, message] of letters) for (const listener of listeners.get(topic) ?? []) listener(message);
    } catch (error) {
      logFault("bus_message_failed", error);
    }
  }

  /** Messages gather while one NOTIFY is under way, and go together in the next. */
  async function sendUntilClosed(client: Client): Promise<void> {
    while (waiting.length > 0 || !closing.signal.aborted) {
      alarm = new AbortController();
      if (waiting.length > 0) {
        await client.query("select pg_notify($1, $2)", [channel, `["${self}",${takeOnePayload(waiting).join()}]`]);
      } else {
        await sleep(idleCheckMs, undefined, { signal: alarm.signal }).catch(() => {});
        // A connection that only listens would never learn that it is dead.
        if (waiting.length === 0) await client.query("select 1");
      }
    }
  }

  async function stayConnected(): Promise<void> {
    let isDown = false;
    while (!closing.signal.aborted) {
      const client = new pg.Client(options).on("notification", receive).on("error", () => alarm.abort());
      try {
        await client.connect();
        await client.query(`listen ${channel}`);
        if (isDown) {
          log("info", "bus_restored");
          for (const listener of listeners.get(busRestored) ?? []) listener(null);
        }
        isDown = false;
        firstTry.resolve();
        await sendUntilClosed(client);
      } catch {
        if (!isDown) log("warn", "bus_lost");
        isDown = true;
        firstTry.resolve();
        await sleep(reconnectMs, undefined, { signal: closing.signal }).catch(() => {});
        waiting.length = 0;
      }
      await client.end();
    }
  }

  const closed = stayConnected();
  await firstTry.promise;
  return {
    send(topic, message) {
      const letter = JSON.stringify([topic, message]);
      if (Buffer.byteLength(letter) >= payloadBytes) return log("warn", "bus_message_too_large", { topic });
      if (waiting.length < mostWaiting) waiting.push(letter);
      alarm.abort();
    },
    listen(topic, listener) {
      listeners.set(topic, [...(listeners.get(topic) ?? []), listener]);
    },
    close() {
      closing.abort();
      alarm.abort();
      return closed;
    },
  };
}

function takeOnePayload(letters: string[]): string[] {
  let bytes = 0;
  const firstLeft = letters.findIndex((letter) => {
    bytes += Buffer.byteLength(letter) + 1;
    return bytes > payloadBytes;
  });
  return letters.splice(0, firstLeft < 0 ? letters.length : firstLeft);
}
