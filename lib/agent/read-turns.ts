import { readEvents } from "@/lib/store/events";
import type { Database } from "@/lib/store/open-database";
import type { ConversationRecord } from "./conversation";
import type { ConversationEvent } from "./events";
import { type Turn, toTurns } from "./turn";

const pageSize = 400;

/** Turns from the newest back, read a page at a time, so that a long conversation costs only what is taken of it. */
export async function* turnsNewestFirst(db: Database, { id, lastSeq }: ConversationRecord): AsyncGenerator<Turn> {
  let unfinished: ConversationEvent[] = [];
  for (let through = lastSeq; through > 0; through -= pageSize) {
    const events = [...(await readEvents(db, id, { from: through - pageSize + 1, through })), ...unfinished];
    const turns = toTurns(events);
    const firstSeq = turns[0]?.message.seq ?? Infinity;
    unfinished = events.filter(({ seq }) => seq < firstSeq);
    yield* turns.reverse();
  }
}

export async function recentUserMessages(db: Database, conversation: ConversationRecord): Promise<string[]> {
  const messages: string[] = [];
  for await (const { message } of turnsNewestFirst(db, conversation)) {
    if (!message.trial && messages.push(message.text) === 10) break;
  }
  return messages;
}
