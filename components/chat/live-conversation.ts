import { Chat } from "@ai-sdk/react";
import { DefaultChatTransport } from "ai";
import { ApiError, api, isNotFound, send } from "@/components/shared/api";
import type { ConversationEvent } from "@/lib/agent/log/events";
import { statusOf, toTurns } from "@/lib/agent/log/turn";
import type { ChatMessage } from "@/lib/agent/stream/ui-chunks";

export type LiveConversation = ReturnType<typeof createLiveConversation>;

type Snapshot = { events: ConversationEvent[]; loaded: boolean; progress: Record<string, string>; error?: unknown };

const reconnectMs = 1000;

/** Reads a response that is already in hand, so that a refused command can be shown where the person made it. */
class ResponseTransport extends DefaultChatTransport<ChatMessage> {
  override readonly resumeStreamIsReplay = true;

  override async reconnectToStream({ metadata }: { metadata?: unknown }) {
    return metadata instanceof Response && metadata.body ? this.processResponseStream(metadata.body) : null;
  }
}

/** The browser's copy of a conversation's log. It only ever grows, and only by what the server has stored. */
export function createLiveConversation(id: string) {
  const url = `/api/conversations/${id}`;
  const listeners = new Set<() => void>();
  let snapshot: Snapshot = { events: [], loaded: false, progress: {} };
  let queue: Promise<unknown> = Promise.resolve();
  let reconnect: ReturnType<typeof setTimeout> | undefined;

  const chat = new Chat<ChatMessage>({
    id,
    transport: new ResponseTransport(),
    onData(part) {
      if (part.type === "data-event") add([part.data]);
      else update({ progress: { ...snapshot.progress, [part.data.callId]: part.data.message } });
    },
    onFinish: ({ isAbort }) => isAbort || !isRunning() || reconnectLater(),
  });

  const lastSeq = () => snapshot.events.at(-1)?.seq ?? 0;
  const isRunning = () => statusOf(toTurns(snapshot.events).at(-1)) === "running";

  function update(change: Partial<Snapshot>): void {
    snapshot = { ...snapshot, ...change };
    for (const listener of listeners) listener();
  }

  function add(events: ConversationEvent[]): void {
    const news = events.filter(({ seq }) => seq > lastSeq());
    update({
      events: news.length > 0 ? [...snapshot.events, ...news] : snapshot.events,
      loaded: true,
      error: undefined,
    });
  }

  /** One at a time, since each new stream replaces the last, and the one that stays must be the latest. */
  function follow(path: string, json?: unknown): Promise<void> {
    const followed = queue.then(async () => {
      const headers = { accept: "text/event-stream", "last-event-id": String(lastSeq()) };
      const response = await send(url + path, { json, headers });
      if (listeners.size > 0) void chat.resumeStream({ metadata: response });
      else await response.body?.cancel();
    });
    queue = followed.catch(() => {});
    return followed;
  }

  /** Catches up with what happened elsewhere, and rejoins the turn if one is running. */
  async function sync(): Promise<void> {
    try {
      add((await api<{ events: ConversationEvent[] }>(`${url}/events?after=${lastSeq()}`)).events);
      if (isRunning()) await follow("/stream");
    } catch (error) {
      update({ error });
      if (!isNotFound(error)) reconnectLater();
    }
  }

  function reconnectLater(): void {
    clearTimeout(reconnect);
    if (listeners.size > 0) reconnect = setTimeout(sync, reconnectMs);
  }

  return {
    chat,
    getSnapshot: () => snapshot,

    subscribe(listener: () => void): () => void {
      listeners.add(listener);
      window.addEventListener("focus", sync);
      void sync();
      return () => {
        listeners.delete(listener);
        window.removeEventListener("focus", sync);
        clearTimeout(reconnect);
        void chat.stop();
      };
    },

    /** Resolves once the server has stored the command. What follows from it arrives as events. */
    async command(path: string, json: unknown = {}): Promise<void> {
      try {
        await follow(path, json);
      } catch (error) {
        // A conflict means that this page is behind, as when another tab decided first.
        if (error instanceof ApiError && error.status === 409) await sync();
        throw error;
      }
    },
  };
}
