import type { Bus } from "@/lib/store/bus";
import type { Status } from "../conversation";
import type { ConversationEvent } from "../log/events";

/** Text as the model writes it, from `offset` in its reply. It follows event `afterSeq`, and any later event replaces it. */
export type Text = { type: "text"; text: string; afterSeq: number; offset: number };

export type Progress = { type: "progress"; callId: string; message: string };

/** News of a stored change. From another instance it comes without its events, which are then read from the log. */
export type Commit = {
  type: "commit";
  owner: string;
  events: ConversationEvent[];
  status: Status;
  epoch: number;
  lastSeq: number;
};

export type Update = Commit | Text | Progress | { type: "deleted" };

/** A reply so far. It is kept once, in the pieces that it came in, and each watcher has only a place in it. */
export type Draft = { afterSeq: number; pieces: Text[]; length: number };

export type Broadcaster = ReturnType<typeof createBroadcaster>;

// A thousand characters fit a message on the bus even when every one has to be escaped.
const longestPiece = 1000;
const onePiece = new RegExp(`.{1,${longestPiece}}`, "gsu");

/** Passes a conversation's live updates to its watchers on every instance. It stores nothing: that is the log's job. */
export function createBroadcaster(bus: Bus) {
  const listeners = new Map<string, Set<(update: Update) => void>>();
  const commitListeners = new Set<(id: string, commit: Commit) => void>();
  const drafts = new Map<string, Draft>();

  function addToDraft(id: string, piece: Text): void {
    const draft = piece.offset === 0 ? { afterSeq: piece.afterSeq, pieces: [], length: 0 } : drafts.get(id);
    // After a lost piece the rest would be garbled. The stored reply will bring the whole text.
    if (draft?.length !== piece.offset) return;
    draft.pieces.push(piece);
    draft.length += piece.text.length;
    drafts.set(id, draft);
  }

  function deliver(id: string, update: Update): void {
    if (update.type === "text") addToDraft(id, update);
    else if (update.type !== "progress") drafts.delete(id);
    for (const listener of listeners.get(id) ?? []) listener(update);
    if (update.type === "commit") for (const listener of commitListeners) listener(id, update);
  }

  bus.listen("conversation", (message) => deliver(...(message as [string, Update])));

  return {
    publish(id: string, whole: Update): void {
      for (const update of whole.type === "text" ? toPieces(whole) : [whole]) {
        deliver(id, update);
        bus.send("conversation", [id, fitToBus(update)]);
      }
    },

    subscribe(id: string, listener: (update: Update) => void): () => void {
      const group = listeners.get(id) ?? new Set();
      listeners.set(id, group.add(listener));
      return () => {
        if (group.delete(listener) && group.size === 0) listeners.delete(id);
      };
    },

    /** Hears of every conversation's changes, for as long as the process lives. */
    onCommit: (listener: (id: string, commit: Commit) => void) => void commitListeners.add(listener),

    draftInPieces: (id: string): Draft | undefined => drafts.get(id),

    /** All the text of the reply so far. */
    draft(id: string): Pick<Text, "text" | "afterSeq"> | undefined {
      const draft = drafts.get(id);
      return draft && { afterSeq: draft.afterSeq, text: draft.pieces.map(({ text }) => text).join("") };
    },
  };
}

function toPieces(whole: Text): Text[] {
  if (whole.text.length <= longestPiece) return whole.text ? [whole] : [];
  return Array.from(whole.text.matchAll(onePiece), (match) => ({
    ...whole,
    text: match[0],
    offset: whole.offset + match.index,
  }));
}

function fitToBus(update: Update): Update {
  if (update.type === "commit") return { ...update, events: [] };
  if (update.type === "progress") return { ...update, message: update.message.slice(0, longestPiece) };
  return update;
}
