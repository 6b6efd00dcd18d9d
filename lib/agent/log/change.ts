import type { ToolCall } from "@/lib/approvals/call";
import type { Database } from "@/lib/store/open-database";
import type { HostContext } from "../context";
import type { ConversationRecord } from "../conversation";
import { lockConversation, updateConversation } from "./conversation-table";
import { insertEvents, readEvents } from "./event-table";
import type { ConversationEvent, EventBody, EventOf } from "./events";
import { messagesGiven, recentUserMessages } from "./read-turns";
import { addEvent, statusOf, type Turn, toTurns } from "./turn";

/** A conversation, locked for one transaction. `conversation` and `turn` follow each event as it is appended. */
export type Change = {
  db: Database;
  conversation: ConversationRecord;
  turn: Turn | undefined;
  calls(): ToolCall[];
  messagesFor(tool: { readsMessages?: boolean }): Promise<string[]>;
  append<Body extends EventBody>(body: Body): EventOf<Body["type"]>;
};

/** A conversation as a stored change left it. `since` is the last `seq` before that change. */
export type Committed = Pick<Change, "conversation" | "turn"> & { since: number };

/** `known` is the turn as the caller last saw it. It saves a read if nothing has happened since. */
type Target = { id: string; owner: string; known?: Turn };

const epochBoundaries = new Set<EventBody["type"]>(["message", "resume", "answer", "failure"]);

/** The only way to write to a conversation. Subscribers hear of a change after it is stored, never before. */
export async function changeConversation(
  { db, broadcaster, instance, onTurnClosed }: HostContext,
  { id, owner, known }: Target,
  apply: (change: Change) => unknown,
): Promise<Committed> {
  const events: ConversationEvent[] = [];
  const closedTurns: Turn[] = [];

  const committed = await db.transaction().execute(async (transaction) => {
    const conversation = await lockConversation(transaction, owner, id);
    const since = conversation.lastSeq;
    const change: Change = {
      db: transaction,
      conversation,
      turn: await readTurn(transaction, conversation, known),
      calls: () => change.turn?.calls ?? [],
      messagesFor: async (tool) =>
        tool.readsMessages && change.turn
          ? recentUserMessages(transaction, { conversation, turn: change.turn }, messagesGiven(tool))
          : [],
      append<Body extends EventBody>(body: Body) {
        if (body.type === "message" && change.turn && !change.turn.ending) closedTurns.push(change.turn);
        conversation.runner = instance;
        const event = advance(change, body);
        if (change.turn?.ending === event) closedTurns.push(change.turn);
        events.push(event);
        return event as EventOf<Body["type"]>;
      },
    };
    await apply(change);
    await insertEvents(transaction, id, { events, turn: change.turn });
    await updateConversation(transaction, conversation);
    return { conversation, turn: change.turn, since };
  });

  const { status, epoch, lastSeq } = committed.conversation;
  if (events.length > 0) broadcaster.publish(id, { type: "commit", owner, events, status, epoch, lastSeq });
  for (const turn of closedTurns) onTurnClosed?.(id, turn);
  return committed;
}

async function readTurn(db: Database, { id, turnSeq, lastSeq }: ConversationRecord, known?: Turn) {
  const isCurrent = known?.events.at(-1)?.seq === lastSeq;
  return toTurns(
    isCurrent ? known.events : await readEvents(db, id, { from: Math.max(turnSeq, 1), through: lastSeq }),
  )[0];
}

function advance(change: Change, body: EventBody): ConversationEvent {
  const { conversation } = change;
  const seq = ++conversation.lastSeq;
  if (body.type === "message") Object.assign(conversation, { turn: conversation.turn + 1, turnSeq: seq });
  if (epochBoundaries.has(body.type)) conversation.epoch++;

  const event = { seq, at: new Date().toISOString(), turn: conversation.turn, ...body };
  if (event.type === "message") [change.turn] = toTurns([event]);
  else if (change.turn) addEvent(change.turn, event);
  conversation.status = statusOf(change.turn);
  conversation.updatedAt = event.at;
  return event;
}
