// A browser opens at most six connections to a server, for all of its tabs together. If each tab held one open, Stop
// in the seventh would wait for ever. So one tab holds the feed, and passes what it hears on to the others.
//
// The tab that was last opened or brought into view claims it. Web Locks could elect one too, but only over HTTPS, and
// a lock would stay with a tab that a phone has put to sleep.

import { everything, type FeedMessage, feedPath, heartbeatMs } from "@/lib/feed/messages";

type BetweenTabs = { kind: "claim"; rank: number } | { kind: "release" } | { kind: "heard"; message: FeedMessage };

const longestSilenceMs = 3 * heartbeatMs;
const firstRetryMs = 1000;
const longestRetryMs = 5000;
/** Tabs wait a random part of this before they claim, so that the first one spares the others. */
const spreadMs = 200;

const listeners = new Set<(message: FeedMessage) => void>();

export function onFeedMessage(listener: (message: FeedMessage) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Keeps this tab on the feed, until the function that it gives is called. */
export function joinFeed(): () => void {
  const tabs = new BroadcastChannel("countersign-feed");
  const tell = (message: BetweenTabs) => tabs.postMessage(message);
  let held: { source: EventSource; rank: number } | undefined;
  let nextClaim: ReturnType<typeof setTimeout> | undefined;
  let retryMs = longestRetryMs;
  let isNewPage = true;

  function claimAfter(ms: number): void {
    clearTimeout(nextClaim);
    nextClaim = setTimeout(claim, ms + Math.random() * spreadMs);
  }

  function claim(): void {
    disconnect();
    const source = new EventSource(feedPath);
    held = { source, rank: Date.now() + Math.random() };
    tell({ kind: "claim", rank: held.rank });
    claimAfter(longestSilenceMs);
    source.onmessage = ({ data }) => {
      retryMs = firstRetryMs;
      share(JSON.parse(data));
    };
    source.onerror = () => {
      disconnect();
      // Reading again shows the cause: the server cannot be reached, or it is time to sign in. A page that has only
      // just loaded is finding that out for itself.
      if (!isNewPage) share({ type: "stale", paths: [everything] });
      isNewPage = false;
      claimAfter(retryMs);
      retryMs = Math.min(2 * retryMs, longestRetryMs);
    };
  }

  function disconnect(): void {
    held?.source.close();
    held = undefined;
  }

  function share(message: FeedMessage): void {
    tell({ kind: "heard", message });
    hear(message);
  }

  function hear(message: FeedMessage): void {
    isNewPage = false;
    claimAfter(longestSilenceMs);
    for (const listener of listeners) listener(message);
  }

  function release(): void {
    disconnect();
    clearTimeout(nextClaim);
    tell({ kind: "release" });
  }

  tabs.onmessage = ({ data }: MessageEvent<BetweenTabs>) => {
    if (data.kind === "heard") hear(data.message);
    else if (data.kind === "release") held || claimAfter(0);
    else if (!held || data.rank > held.rank) {
      disconnect();
      claimAfter(longestSilenceMs);
    }
  };

  const leaving = new AbortController();
  const { signal } = leaving;
  const claimIfInView = () => held || document.hidden || claim();
  document.addEventListener("visibilitychange", claimIfInView, { signal });
  addEventListener("online", claimIfInView, { signal });
  addEventListener("pagehide", () => held && release(), { signal });
  claim();

  return () => {
    leaving.abort();
    release();
    tabs.close();
  };
}
