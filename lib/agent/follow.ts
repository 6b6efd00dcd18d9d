import { readConversation } from "@/lib/store/conversations";
import { readEvents } from "@/lib/store/events";
import type { AgentContext } from "./context";
import type { ConversationEvent } from "./events";
import type { Update } from "./feed";

/** `seen` events are of the current turn but from before the point asked for; they are context, not news. */
export type Happening =
  { type: "event"; event: ConversationEvent; seen: boolean } | Extract<Update, { type: "text" | "progress" }>;

/** All that happens after event `after`, each thing once and in order, until the conversation pauses or ends. */
export async function* follow(
  { db, feed }: AgentContext,
  id: string,
  { after, signal }: { after?: number; signal: AbortSignal },
): AsyncGenerator<Happening> {
  // Listening starts before reading, so nothing falls between the two. What arrives twice is told apart by `seq`.
  const draft = feed.draft(id);
  const queue: Update[] = draft ? [draft] : [];
  let wake = () => {};
  const unsubscribe = feed.subscribe(id, (update) => {
    queue.push(update);
    wake();
  });
  const onAbort = () => wake();
  signal.addEventListener("abort", onAbort);

  try {
    let { status, turnSeq, lastSeq } = await readConversation(db, id);
    const seenThrough = after ?? turnSeq - 1;
    for (const event of await readEvents(db, id, { from: Math.min(seenThrough + 1, turnSeq), through: lastSeq })) {
      yield { type: "event", event, seen: event.seq <= seenThrough };
    }

    while (status === "running" && !signal.aborted) {
      const update = queue.shift();
      if (!update) await new Promise<void>((resolve) => (wake = resolve));
      else if (update.type === "deleted") return;
      else if (update.type === "commit") {
        for (const event of update.events.filter(({ seq }) => seq > lastSeq)) {
          [status, lastSeq] = [update.status, event.seq];
          yield { type: "event", event, seen: false };
        }
      } else if (update.type === "progress" || update.afterSeq === lastSeq) yield update;
    }
  } finally {
    unsubscribe();
    signal.removeEventListener("abort", onAbort);
  }
}
