import type { Feed, Update } from "./feed";

const longestSilenceMs = 2000;

/** A conversation's updates from now on, starting with the reply so far, to be taken one at a time. */
export function openInbox(feed: Feed, id: string, signal: AbortSignal) {
  const draft = feed.draft(id);
  const updates: Update[] = draft ? [draft] : [];
  let resume = () => {};
  const wake = () => resume();

  signal.addEventListener("abort", wake);
  const unsubscribe = feed.subscribe(id, (update) => {
    updates.push(update);
    wake();
  });

  return {
    /** Undefined after a silence, or once the signal is aborted. */
    async next(): Promise<Update | undefined> {
      if (updates.length === 0 && !signal.aborted) {
        const timer = setTimeout(wake, longestSilenceMs);
        await new Promise<void>((resolve) => (resume = resolve));
        clearTimeout(timer);
      }
      return updates.shift();
    },

    close(): void {
      unsubscribe();
      signal.removeEventListener("abort", wake);
    },
  };
}
