import type { Database } from "@/lib/store/open-database";
import type { ConversationRecord } from "../conversation";
import { readEvents } from "./event-table";
import type { ConversationEvent } from "./events";
import { type Turn, toTurns } from "./turn";

const pageSize = 128;

/** A conversation and its current turn, as one change left them. */
export type TurnState = { conversation: ConversationRecord; turn: Turn };

/** The turns from the current one backwards, read a page at a time so that a caller pays only for those it uses. */
export async function* turnsNewestFirst(db: Database, { conversation, turn }: TurnState): AsyncGenerator<Turn> {
  yield turn;
  let unfinished: ConversationEvent[] = [];
  for (let through = turn.message.seq - 1; through > 0; through -= pageSize) {
    const events = [
      ...(await readEvents(db, conversation.id, { from: through - pageSize + 1, through })),
      ...unfinished,
    ];
    const turns = toTurns(events);
    const firstSeq = turns[0]?.message.seq ?? Infinity;
    unfinished = events.filter(({ seq }) => seq < firstSeq);
    yield* turns.reverse();
  }
}

/** How many of the person's messages a tool is given. Reading many is slow, so it has to ask with `readsMessages`. */
export function messagesGiven({ readsMessages }: { readsMessages?: boolean }): number {
  return readsMessages ? 100 : 10;
}

/** The newest first. */
export async function recentUserMessages(db: Database, state: TurnState, most: number): Promise<string[]> {
  const messages: string[] = [];
  for await (const { message } of turnsNewestFirst(db, state)) {
    if (!message.trial && messages.push(message.text) === most) break;
  }
  return messages;
}
