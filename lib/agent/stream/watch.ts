import type { Broadcaster, Commit, Draft, Progress, Text } from "./broadcaster";

export type Watch = ReturnType<typeof watchConversation>;

const mostProgressKept = 200;
const mostCharactersAtOnce = 16_000;

/**
 * One watcher's place in what is happening in a conversation. It queues no text and no events, so a watcher that falls
 * behind costs no more memory than one that keeps up. `onUpdate` is called when there may be something to take.
 */
export function watchConversation(broadcaster: Broadcaster, id: string, onUpdate: () => void) {
  let latestCommit: Commit | undefined;
  let isDeleted = false;
  let progress: Progress[] = [];
  let place: { draft?: Draft; index: number } = { index: 0 };

  const close = broadcaster.subscribe(id, (update) => {
    if (update.type === "deleted") isDeleted = true;
    if (update.type === "progress") progress = [...progress.slice(1 - mostProgressKept), update];
    // Two instances' commits can be heard of in either order.
    if (update.type === "commit" && update.lastSeq > (latestCommit?.lastSeq ?? 0)) latestCommit = update;
    onUpdate();
  });

  return {
    close,
    isDeleted: () => isDeleted,
    latestCommit: () => latestCommit,
    takeProgress: () => progress.splice(0),

    /** The next text that has not been taken, if a reply is being written after that event. */
    takeText(afterSeq: number): Text | undefined {
      const draft = broadcaster.draftInPieces(id);
      if (draft?.afterSeq !== afterSeq) return undefined;
      if (place.draft !== draft) place = { draft, index: 0 };
      const first = draft.pieces[place.index];
      let text = "";
      while (place.index < draft.pieces.length && text.length < mostCharactersAtOnce) {
        text += draft.pieces[place.index++]?.text;
      }
      return first && { ...first, text };
    },
  };
}

/** Lets a loop sleep until something happens. A wake that comes while the loop is busy ends its next sleep at once. */
export function createAlarm(signal: AbortSignal) {
  let hasRung = false;
  let resume = () => {};

  function wake(): void {
    hasRung = true;
    resume();
  }
  signal.addEventListener("abort", wake, { once: true });

  return {
    wake,
    close: () => signal.removeEventListener("abort", wake),

    /** True if it was woken, and false if the time ran out. */
    async sleep(longestMs: number): Promise<boolean> {
      if (!hasRung && !signal.aborted) {
        const timer = setTimeout(() => resume(), longestMs);
        await new Promise<void>((resolve) => (resume = resolve));
        clearTimeout(timer);
      }
      const wasWoken = hasRung || signal.aborted;
      hasRung = false;
      return wasWoken;
    },
  };
}
