import type { Status } from "./conversation";
import type { ConversationEvent } from "./events";

/** Text as the model writes it. It belongs after event `afterSeq`, and any later event replaces it. */
export type Draft = { type: "text"; text: string; afterSeq: number };

export type Update =
  | { type: "commit"; events: ConversationEvent[]; status: Status; epoch: number }
  | Draft
  | { type: "progress"; callId: string; message: string }
  | { type: "deleted" };

export type Feed = ReturnType<typeof createFeed>;

/** What is happening now, for whoever is watching. Nothing depends on it for being kept: that is the log's job. */
export function createFeed() {
  const listeners = new Map<string, Set<(update: Update) => void>>();
  const drafts = new Map<string, Draft>();

  return {
    publish(id: string, update: Update): void {
      if (update.type === "text") drafts.set(id, { ...update, text: (drafts.get(id)?.text ?? "") + update.text });
      else if (update.type !== "progress") drafts.delete(id);
      for (const listener of listeners.get(id) ?? []) listener(update);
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
