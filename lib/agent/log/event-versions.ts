import { AppError } from "@/lib/errors";
import { parseJson } from "@/lib/json/exact-number";
import type { ConversationEvent, EventBody, EventOf } from "./events";

// Stored events are never rewritten. Each carries the version of its format, and is brought up to date here as it is
// read, so the rest of the code knows only today's shape.

type Stored = Record<string, unknown>;

/** An answer names the events that hold its results, since a copy of them all could be many megabytes in one row. */
export type StoredAnswer = Omit<EventOf<"answer">, "results"> & { results: { seqs: number[] } };

/**
 * `upgrades[n]` turns an event of version n into one of version n + 1. To change the meaning or the name of a field,
 * add a step. A new optional field needs none.
 */
const upgrades: ((event: Stored) => Stored)[] = [
  // Version 0 is release 0.1.0, whose events differ only in having no version.
  (event) => event,
];

export function toStored(event: ConversationEvent | StoredAnswer): string {
  return JSON.stringify({ version: upgrades.length, ...event });
}

export function fromStored<Type extends EventBody["type"] = EventBody["type"]>(json: string): EventOf<Type> {
  const { version = 0, ...event } = parseJson(json) as Stored & { version?: number };
  if (version > upgrades.length) {
    throw new AppError("unavailable", "A newer release of Countersign wrote this conversation. Upgrade to open it.");
  }
  return upgrades.slice(version).reduce((older, upgrade) => upgrade(older), event) as EventOf<Type>;
}
