import { setTimeout as sleep } from "node:timers/promises";
import { logFault } from "@/lib/log";
import type { ConversationRecord } from "../conversation";
import type { Broadcaster } from "../stream/broadcaster";

export type ActiveRuns = ReturnType<typeof createActiveRuns>;

// Every turn ends by aborting its last step. The reason is made once, since the default one captures a stack each time.
const turnEnded = new DOMException("The turn has ended.", "AbortError");

/** The runs under way on this instance. A run outlives the request that began it, so closing a tab does not stop it. */
export function createActiveRuns(broadcaster: Broadcaster) {
  const running = new Map<AbortController, { id: string; done: Promise<void> }>();

  return {
    /** The signal is aborted when the conversation moves on to another epoch, which is what Stop does. */
    start({ id, epoch }: ConversationRecord, task: (signal: AbortSignal) => Promise<void>): void {
      const controller = new AbortController();
      const unsubscribe = broadcaster.subscribe(id, (update) => {
        if (update.type === "deleted" || (update.type === "commit" && update.epoch > epoch))
          controller.abort(turnEnded);
      });
      const done = task(controller.signal)
        .catch((error) => logFault("work_lost", error, { conversation: id }))
        .finally(() => {
          unsubscribe();
          running.delete(controller);
        });
      running.set(controller, { id, done });
    },

    conversationIds: () => new Set(running.values().map(({ id }) => id)),

    /** Gives what is running some time to finish, and aborts the rest. */
    async drain(graceMs: number): Promise<void> {
      const finished = (async () => {
        while (running.size > 0) await Promise.all(running.values().map(({ done }) => done));
      })();
      await Promise.race([finished, sleep(graceMs, undefined, { ref: false })]);
      for (const controller of running.keys()) controller.abort();
    },
  };
}
