import type { Committed } from "@/lib/agent/log/change";
import type { AgentContext } from "../context";
import { readConversation } from "../log/conversation-table";
import type { ConversationEvent } from "../log/events";
import type { Progress, Text } from "./broadcaster";
import { readInPages } from "./read-in-pages";
import { createAlarm, watchConversation } from "./watch";

/** An event is `seen` if it comes before the start that was asked for. It is given only so the turn can be rebuilt. */
export type StreamItem = { type: "event"; event: ConversationEvent; seen: boolean } | Text | Progress;

/** Where a stream starts: at the command just `committed`, `after` an event, or else at the current turn's message. */
export type Start = { committed?: Committed; after?: number };

const longestSilenceMs = 2000;

/** All that happens from the start given, each thing once and in order, until the conversation pauses or ends. */
export async function* streamTurn(
  { db, broadcaster, person }: AgentContext,
  id: string,
  { committed, after = committed?.since, signal }: Start & { signal: AbortSignal },
): AsyncGenerator<StreamItem> {
  // Watching starts before reading, so nothing falls between the two. What arrives twice is told apart by `seq`.
  const alarm = createAlarm(signal);
  const watch = watchConversation(broadcaster, id, alarm.wake);
  try {
    let { status, turnSeq, lastSeq } = committed?.conversation ?? (await readConversation(db, person.id, id));
    const seenThrough = after ?? turnSeq - 1;
    const from = Math.min(seenThrough + 1, turnSeq);
    const inHand = from === turnSeq && committed?.turn?.events;
    for await (const event of inHand || readInPages(db, id, { from, through: lastSeq })) {
      yield { type: "event", event, seen: event.seq <= seenThrough };
    }

    while (status === "running" && !signal.aborted && !watch.isDeleted()) {
      yield* watch.takeProgress();
      const text = watch.takeText(lastSeq);
      if (text) {
        yield text;
        continue;
      }

      const heard = watch.latestCommit();
      const commit = heard && heard.lastSeq > lastSeq ? heard : undefined;
      if (!commit && (await alarm.sleep(longestSilenceMs))) continue;

      // After a silence the store is read, because an instance can die between storing a change and announcing it.
      const now = commit ?? (await readConversation(db, person.id, id));
      if (now.lastSeq <= lastSeq) continue;
      const isNext = commit?.events[0]?.seq === lastSeq + 1;
      const events = isNext ? commit.events : readInPages(db, id, { from: lastSeq + 1, through: now.lastSeq });
      ({ status, lastSeq } = now);
      for await (const event of events) yield { type: "event", event, seen: false };
    }
  } finally {
    watch.close();
    alarm.close();
  }
}
