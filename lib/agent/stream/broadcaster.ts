import type { Bus } from "@/lib/store/bus";
import type { Status } from "../conversation";
import type { ConversationEvent } from "../log/events";

/** Text as the model writes it, from `offset` in its reply. It follows event `afterSeq`, and any later event replaces it. */
type Draft = { type: "text"; text: string; afterSeq: number; offset: number };

export type Update =
  /** From another instance it comes without its events, which are then read from the log. */
  | { type: "commit"; events: ConversationEvent[]; status: Status; epoch: number; lastSeq: number }
  | Draft
  | { type: "progress"; callId: string; message: string }
  | { type: "deleted" };

export type Broadcaster = ReturnType<typeof createBroadcaster>;

// Fits a message on the bus even when every character has to be escaped.
const longestPiece = 1000;

/** What is item now, for whoever is watching on any instance. Keeping it is the log's job, not this one's. */
export function createBroadcaster(bus: Bus) {
  const listeners = new Map<string, Set<(update: Update) => void>>();
  const drafts = new Map<string, Draft>();

  function deliver(id: string, update: Update): void {
    if (update.type === "text") {
      const sofar = update.offset === 0 ? "" : drafts.get(id)?.text;
      // After a lost piece the rest would be garbled. The stored reply will bring the whole text.
      if (sofar?.length !== update.offset) return;
      drafts.set(id, { ...update, text: sofar + update.text, offset: 0 });
    } else if (update.type !== "progress") drafts.delete(id);
    for (const listener of listeners.get(id) ?? []) listener(update);
  }

  bus.listen("conversation", (message) => deliver(...(message as [string, Update])));

  return {
    publish(id: string, update: Update): void {
      deliver(id, update);
      for (const piece of toPieces(update)) bus.send("conversation", [id, piece]);
    },

    subscribe(id: string, listener: (update: Update) => void): () => void {
      const group = listeners.get(id) ?? new Set();
      listeners.set(id, group.add(listener));
      return () => {
        if (group.delete(listener) && group.size === 0) listeners.delete(id);
      };
    },

    /** All the text so far, for someone who joins in the middle of a reply. */
    draft: (id: string): Draft | undefined => drafts.get(id),
  };
}

function toPieces(update: Update): Update[] {
  if (update.type === "commit") return [{ ...update, events: [] }];
  if (update.type === "progress") return [{ ...update, message: update.message.slice(0, longestPiece) }];
  if (update.type === "deleted") return [update];
  return Array.from({ length: Math.ceil(update.text.length / longestPiece) }, (_, index) => {
    const start = index * longestPiece;
    return { ...update, text: update.text.slice(start, start + longestPiece), offset: update.offset + start };
  });
}
