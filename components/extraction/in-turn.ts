// A running extraction holds a connection, and a browser opens only six to a server for all of its tabs together.
// So the tabs take turns, which leaves room for the feed, for reads, and for Stop.

const slots = ["extraction-1", "extraction-2", "extraction-3"];

/** Long enough for a free slot to be granted, so that only a real wait is announced. */
const quietMs = 300;

type Turn = { signal: AbortSignal; onWait(): void };

/** Does the work once a slot is free. Browsers have locks only over HTTPS and on loopback; elsewhere it starts at once. */
export function inTurn({ signal, onWait }: Turn, work: () => Promise<void>): Promise<void> {
  if (!navigator.locks) return work();
  const granted = new AbortController();
  const waiting = AbortSignal.any([signal, granted.signal]);
  setTimeout(() => waiting.aborted || onWait(), quietMs);

  return new Promise((resolve, reject) => {
    async function takeSlot(): Promise<void> {
      if (granted.signal.aborted) return;
      granted.abort();
      await work().then(resolve, reject);
    }
    for (const slot of slots) {
      navigator.locks.request(slot, { signal: waiting }, takeSlot).catch((error: unknown) => {
        if (!granted.signal.aborted) reject(error);
      });
    }
  });
}
