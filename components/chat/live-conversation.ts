import { onFeedMessage } from "@/components/feed/connection";
import { api, isConflict, isNotFound, respondAsync } from "@/components/shared/api";
import type { ConversationEvent } from "@/lib/agent/log/events";
import { statusOf, toTurns } from "@/lib/agent/log/turn";
import { covers, type FeedMessage, refreshHeader } from "@/lib/feed/messages";

export type LiveConversation = ReturnType<typeof createLiveConversation>;

type Snapshot = { events: ConversationEvent[]; loaded: boolean; progress: Record<string, string>; error?: unknown };

type Events = { events: ConversationEvent[] };

const retryMs = 1000;

/**
 * The browser's copy of a conversation's log. It only ever grows, and only by what the server has stored.
 * It keeps no connection of its own: the feed says when there is more to read, and a command is answered at once.
 */
export function createLiveConversation(id: string) {
  const url = `/api/conversations/${id}`;
  const listeners = new Set<() => void>();
  let snapshot: Snapshot = { events: [], loaded: false, progress: {} };
  let leaveFeed = () => {};
  let retry: ReturnType<typeof setTimeout> | undefined;
  let isReading = false;
  let isBehind = false;

  const lastSeq = () => snapshot.events.at(-1)?.seq ?? 0;
  const isRunning = () => statusOf(toTurns(snapshot.events).at(-1)) === "running";

  function update(change: Partial<Snapshot>): void {
    snapshot = { ...snapshot, ...change };
    for (const listener of listeners) listener();
  }

  function add({ events }: Events): void {
    const news = events.filter(({ seq }) => seq > lastSeq());
    update({
      events: news.length > 0 ? [...snapshot.events, ...news] : snapshot.events,
      loaded: true,
      error: undefined,
    });
  }

  async function read(): Promise<void> {
    clearTimeout(retry);
    try {
      const headers: Record<string, string> = snapshot.loaded ? { [refreshHeader]: "1" } : {};
      add(await api<Events>(`${url}/events?after=${lastSeq()}`, { headers }));
    } catch (error) {
      // The copy of an idle conversation is still right, so this needs no error. A command reports its own failure.
      if (isNotFound(error) || !snapshot.loaded || isRunning()) update({ error });
      if (!isNotFound(error) && listeners.size > 0) retry = setTimeout(catchUp, retryMs);
    }
  }

  /** However many changes are announced during one read, one more read follows it. */
  async function catchUp(): Promise<void> {
    isBehind = true;
    if (isReading) return;
    isReading = true;
    while (isBehind && listeners.size > 0) {
      isBehind = false;
      await read();
    }
    isReading = false;
  }

  function hear(message: FeedMessage): void {
    if (message.type === "stale" && covers(message.paths, `${url}/events`)) void catchUp();
    if (message.type === "conversation" && message.id === id && message.lastSeq > lastSeq()) void catchUp();
    if (message.type === "progress" && message.id === id) {
      update({ progress: { ...snapshot.progress, [message.callId]: message.message } });
    }
  }

  return {
    id,
    isRunning,
    getSnapshot: () => snapshot,

    subscribe(listener: () => void): () => void {
      if (listeners.size === 0) leaveFeed = onFeedMessage(hear);
      listeners.add(listener);
      void catchUp();
      return () => {
        listeners.delete(listener);
        if (listeners.size > 0) return;
        leaveFeed();
        clearTimeout(retry);
      };
    },

    /** Waits for no other request. Resolves once the server has stored the command, and the copy shows it. */
    async command(path: string, json: unknown = {}): Promise<void> {
      try {
        add(await api<Events>(url + path, { json, headers: { ...respondAsync, "last-event-id": String(lastSeq()) } }));
      } catch (error) {
        // A conflict means that this page is behind, as when another window decided first.
        if (isConflict(error)) await read();
        throw error;
      }
    },
  };
}
