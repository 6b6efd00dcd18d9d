export type RunGate = ReturnType<typeof createRunGate>;

/** Lets tools run side by side, except that one which must run alone waits for those before it and holds up the rest. */
export function createRunGate() {
  const underWay = new Set<Promise<unknown>>();
  let lastAlone: Promise<unknown> = Promise.resolve();

  return function pass<T>({ alone }: { alone?: boolean }, task: () => Promise<T>): Promise<T> {
    const outcome = (alone ? Promise.all(underWay) : lastAlone).then(task);
    const done: Promise<unknown> = Promise.allSettled([outcome]).then(() => underWay.delete(done));
    underWay.add(done);
    if (alone) lastAlone = done;
    return outcome;
  };
}
