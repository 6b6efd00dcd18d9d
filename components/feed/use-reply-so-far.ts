import { useSyncExternalStore } from "react";
import type { FeedMessage } from "@/lib/feed/messages";

// Every conversation's reply is kept, shown or not, so that one which is opened midway has its first words.
const replies = new Map<string, { afterSeq: number; text: string }>();
const mostKept = 50;

const listeners = new Set<() => void>();
const renderEveryMs = 40;
let isRenderDue = false;

export function collectReplies(message: FeedMessage): void {
  if (message.type !== "text") return;
  const { id, afterSeq, offset, text } = message;
  const known = replies.get(id);
  const before = known?.afterSeq === afterSeq ? known.text : "";
  // A new connection repeats the text from its start, and after a gap the rest would be garbled.
  if (offset > before.length || offset + text.length <= before.length) return;
  replies.delete(id);
  replies.set(id, { afterSeq, text: before + text.slice(before.length - offset) });
  for (const oldest of replies.keys()) if (replies.size > mostKept) replies.delete(oldest);

  if (isRenderDue) return;
  isRenderDue = true;
  setTimeout(() => {
    isRenderDue = false;
    for (const listener of listeners) listener();
  }, renderEveryMs);
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The text that the model is writing after that event. The moment that another follows it, the log takes over. */
export function useReplySoFar(id: string, afterSeq: number | undefined): string {
  const read = () => {
    const reply = replies.get(id);
    return reply && reply.afterSeq === afterSeq ? reply.text : "";
  };
  return useSyncExternalStore(subscribe, read, () => "");
}
