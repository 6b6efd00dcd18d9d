import type { Committed } from "@/lib/agent/log/change";
import type { AgentContext } from "../context";
import { readConversation } from "../log/conversation-table";
import { readEvents } from "../log/event-table";
import type { ConversationEvent } from "../log/events";
import type { Broadcaster, Update } from "./broadcaster";

/** `seen` events are of the current turn but from before the point asked for; they are context, not news. */
export type StreamItem =
  { type: "event"; event: ConversationEvent; seen: boolean } | Extract<Update, { type: "text" | "progress" }>;

/** From the command just `committed`, or from `after` an event, or else from the start of the current turn. */
export type Start = { committed?: Committed; after?: number };

/** All that happens from the start given, each thing once and in order, until the conversation pauses or ends. */
export async function* streamTurn(
  { db, broadcaster, person }: AgentContext,
  id: string,
  { committed, after = committed?.since, signal }: Start & { signal: AbortSignal },
): AsyncGenerator<StreamItem> {
  // Listening starts before reading, so nothing falls between the two. What arrives twice is told apart by `seq`.
  const queue = queueUpdates(broadcaster, id, signal);
  try {
    let { status, turnSeq, lastSeq } = committed?.conversation ?? (await readConversation(db, person.id, id));
    const seenThrough = after ?? turnSeq - 1;
    const from = Math.min(seenThrough + 1, turnSeq);
    const inHand = from === turnSeq && committed?.turn?.events;
    for (const event of inHand || (await readEvents(db, id, { from, through: lastSeq }))) {
      yield { type: "event", event, seen: event.seq <= seenThrough };
    }

    while (status === "running") {
      const update = await queue.next();
      if (signal.aborted || update?.type === "deleted") return;
      if (update?.type === "progress" || (update?.type === "text" && update.afterSeq === lastSeq)) yield update;
      if (update && update.type !== "commit") continue;

      // In a silence the log is asked, because an instance can die between storing a change and announcing it.
      const now = update ?? (await readConversation(db, person.id, id));
      if (now.lastSeq <= lastSeq) continue;
      const isNext = update?.events[0]?.seq === lastSeq + 1;
      const events = isNext ? update.events : await readEvents(db, id, { from: lastSeq + 1, through: now.lastSeq });
      ({ status, lastSeq } = now);
      for (const event of events) yield { type: "event", event, seen: false };
    }
  } finally {
    queue.close();
  }
}

const longestSilenceMs = 2000;

/** A conversation's updates from now on, starting with the reply so far, to be taken one at a time. */
function queueUpdates(broadcaster: Broadcaster, id: string, signal: AbortSignal) {
  const draft = broadcaster.draft(id);
  const updates: Update[] = draft ? [draft] : [];
  let resume = () => {};
  const wake = () => resume();

  signal.addEventListener("abort", wake);
  const unsubscribe = broadcaster.subscribe(id, (update) => {
    updates.push(update);
    wake();
  });

  return {
    /** Undefined after a silence, or once the signal is aborted. */
    async next(): Promise<Update | undefined> {
      if (updates.length === 0 && !signal.aborted) {
        const timer = setTimeout(wake, longestSilenceMs);
        await new Promise<void>((resolve) => (resume = resolve));
        clearTimeout(timer);
      }
      return updates.shift();
    },

    close(): void {
      unsubscribe();
      signal.removeEventListener("abort", wake);
    },
  };
}
