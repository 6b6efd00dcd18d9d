import type { Status } from "@/lib/agent/conversation";
import type { Broadcaster } from "@/lib/agent/stream/broadcaster";
import { createAlarm, type Watch, watchConversation } from "@/lib/agent/stream/watch";
import type { Database } from "@/lib/store/open-database";
import { everything, type FeedMessage, heartbeatMs } from "./messages";
import { staleAfterCommit } from "./stale-paths";

export type Follower = ReturnType<typeof createFollower>;

export type Following = {
  owner: string;
  signal: AbortSignal;
  /** Throws once the session or key that opened the feed has ended. */
  checkAccess(): Promise<unknown>;
};

type Position = { id: string; status: Status; lastSeq: number };

const staleEveryMs = 250;
const recentConversations = 50;
/** Past this many unsent changes it is shorter to say that everything is stale. */
const mostUnsent = 500;

/** One connection to the feed. What waits for it is merged and not queued, so a slow reader costs little memory. */
export function createFollower(db: Database, broadcaster: Broadcaster, { owner, signal, checkAccess }: Following) {
  const alarm = createAlarm(signal);
  const stale = new Set([everything]);
  const grown = new Map<string, number>();
  const running = new Map<string, { watch: Watch; lastSeq: number }>();
  let lastSeqs = new Map<string, number>();
  let nextStaleAt = 0;
  let nextCheckAt = 0;

  function markStale(paths: string[]): void {
    for (const path of paths) stale.add(path);
    if (stale.size + grown.size > mostUnsent) {
      grown.clear();
      stale.clear();
      stale.add(everything);
    }
    alarm.wake();
  }

  function advance({ id, status, lastSeq }: Position): void {
    if (lastSeq <= (lastSeqs.get(id) ?? 0)) return;
    lastSeqs.set(id, lastSeq);
    grown.set(id, lastSeq);
    if (status === "running") {
      running.set(id, { lastSeq, watch: running.get(id)?.watch ?? watchConversation(broadcaster, id, alarm.wake) });
    } else stopWatching(id);
    markStale(staleAfterCommit(status));
  }

  function stopWatching(id: string): void {
    running.get(id)?.watch.close();
    running.delete(id);
  }

  /** The store is asked as well, because an instance can die between storing a change and announcing it. */
  async function check(): Promise<void> {
    nextCheckAt = performance.now() + heartbeatMs;
    await checkAccess();
    const recent = await readRecent(db, owner);
    for (const position of recent) advance(position);
    const kept = new Set([...recent.map(({ id }) => id), ...running.keys()]);
    lastSeqs = new Map([...lastSeqs].filter(([id]) => kept.has(id)));
  }

  function* takeWaiting(): Generator<FeedMessage> {
    if (stale.size > 0 && performance.now() >= nextStaleAt) {
      nextStaleAt = performance.now() + staleEveryMs;
      // A page that reads everything again also reads its conversations, so they need no messages of their own.
      if (stale.has(everything)) grown.clear();
      yield { type: "stale", paths: stale.has(everything) ? [everything] : [...stale] };
      stale.clear();
    }
    for (const [id, lastSeq] of grown) yield { type: "conversation", id, lastSeq };
    grown.clear();
    for (const [id, { watch, lastSeq }] of running) {
      for (const progress of watch.takeProgress()) yield { ...progress, id };
      const text = watch.takeText(lastSeq);
      if (text) yield { ...text, id };
      if (watch.isDeleted()) stopWatching(id);
    }
  }

  return {
    markStale,
    advance,

    checkNow(): void {
      nextCheckAt = 0;
      alarm.wake();
    },

    async *messages(): AsyncGenerator<FeedMessage> {
      try {
        while (!signal.aborted) {
          const isDue = performance.now() >= nextCheckAt;
          if (isDue) await check();
          // All are taken before any is sent, since more can arrive while the reader is waited for.
          const waiting = [...takeWaiting()];
          yield* waiting;
          if (isDue) yield { type: "heartbeat" };
          const wakeAt = Math.min(nextCheckAt, stale.size > 0 ? nextStaleAt : Infinity);
          if (waiting.length === 0) await alarm.sleep(Math.max(1, wakeAt - performance.now()));
        }
      } finally {
        for (const id of running.keys()) stopWatching(id);
        alarm.close();
      }
    },
  };
}

function readRecent(db: Database, owner: string): Promise<Position[]> {
  return db
    .selectFrom("conversations")
    .select(["id", "status", "last_seq as lastSeq"])
    .where("owner", "=", owner)
    .orderBy("updated_at", "desc")
    .limit(recentConversations)
    .execute();
}
