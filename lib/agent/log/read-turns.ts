import type { Database } from "@/lib/store/open-database";
import type { ConversationRecord } from "../conversation";
import { readEvents } from "./event-table";
import type { ConversationEvent } from "./events";
import { type Turn, toTurns } from "./turn";

const pageSize = 128;

/** A conversation and its current turn, as one change left them. */
export type TurnState = { conversation: ConversationRecord; turn: Turn };

/** Turns from the current one back, read a page at a time, so that a long conversation costs only what is taken of it. */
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

/** Reading further back costs more, so only a tool that says it `readsMessages` gets that. */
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
