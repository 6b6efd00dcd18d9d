import { rateLimited } from "@/lib/accounts/rate-limit";
import type { Broadcaster } from "@/lib/agent/stream/broadcaster";
import { limits } from "@/lib/limits";
import { type Bus, busRestored } from "@/lib/store/bus";
import type { Database } from "@/lib/store/open-database";
import type { Toolbox } from "@/lib/toolkit/toolbox";
import { createFollower, type Follower, type Following } from "./follower";
import { everything, type FeedMessage } from "./messages";
import { staleAfterToolsChange } from "./stale-paths";

type Parts = { db: Database; bus: Bus; broadcaster: Broadcaster; toolbox: Toolbox };

/** With no owner it is for everyone. */
type Notice = { owner?: string; stale?: string[]; checkAccess?: true };

const toolsCheckMs = 1000;

/** Tells each person's open pages of what has changed, on whichever instance it did. */
export function createFeed({ db, bus, broadcaster, toolbox }: Parts) {
  const followers = new Map<string, Set<Follower>>();
  const closing = new AbortController();
  let toolsWatch: NodeJS.Timeout | undefined;

  function deliver({ owner, stale, checkAccess }: Notice): void {
    const groups = owner === undefined ? [...followers.values()] : [followers.get(owner) ?? []];
    for (const follower of groups.flatMap((group) => [...group])) {
      if (checkAccess) follower.checkNow();
      if (stale) follower.markStale(stale);
    }
  }

  function announce(notice: Notice): void {
    deliver(notice);
    bus.send("feed", notice);
  }

  bus.listen("feed", (notice) => deliver(notice as Notice));
  // While the bus was down, this instance neither heard the others nor was heard by them.
  bus.listen(busRestored, () => announce({ stale: [everything], checkAccess: true }));
  broadcaster.onCommit((id, { owner, status, lastSeq }) => {
    for (const follower of followers.get(owner) ?? []) follower.advance({ id, status, lastSeq });
  });

  /** A toolkit's health and tools are getters that anyone's module may supply, so they are polled, in memory. */
  function watchTools(): NodeJS.Timeout {
    let known = describeTools(toolbox);
    return setInterval(() => {
      const now = describeTools(toolbox);
      if (now !== known) deliver({ stale: staleAfterToolsChange });
      known = now;
    }, toolsCheckMs).unref();
  }

  return {
    markStale(owner: string, paths: string[]): void {
      if (paths.length > 0) announce({ owner, stale: paths });
    },

    markStaleForEveryone: (paths: string[]) => announce({ stale: paths }),

    /** After a session or key of the person's has ended. The feeds that it opened end now, not at their next check. */
    checkAccess: (owner: string) => announce({ owner, checkAccess: true }),

    admit(owner: string): void {
      if ((followers.get(owner)?.size ?? 0) < limits.feedsPerPerson) return;
      throw rateLimited(`You have ${limits.feedsPerPerson} feeds open, which is the limit. Close one first.`, 5);
    },

    async *follow(following: Following): AsyncGenerator<FeedMessage> {
      const { owner } = following;
      const signal = AbortSignal.any([following.signal, closing.signal]);
      const follower = createFollower(db, broadcaster, { ...following, signal });
      const group = followers.get(owner) ?? new Set();
      if (followers.size === 0) toolsWatch = watchTools();
      followers.set(owner, group.add(follower));
      try {
        yield* follower.messages();
      } finally {
        if (group.delete(follower) && group.size === 0) followers.delete(owner);
        if (followers.size === 0) clearInterval(toolsWatch);
      }
    },

    close: () => closing.abort(),
  };
}

function describeTools({ toolkits }: Toolbox): string {
  return JSON.stringify(
    toolkits.map(({ health, tools }) => [health(), tools().map(({ name, fingerprint }) => [name, fingerprint])]),
  );
}
