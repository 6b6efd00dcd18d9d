/**
 * Lets `size` pieces of work run at once. Those who wait take turns, however much each has queued, and nobody is given
 * every place, so that a newcomer need not wait for the end of someone else's long work.
 */
export function createFairGate(size: number) {
  const mostForOne = Math.max(1, size - 1);
  /** Whoever was served longest ago is first. */
  const lines = new Map<string, { waiting: (() => void)[]; running: number }>();
  let running = 0;

  function admitNext(): void {
    if (running === size) return;
    const ready = [...lines].filter(([, line]) => line.waiting.length > 0 && line.running < mostForOne);
    const [next] = ready.sort(([, one], [, other]) => one.running - other.running);
    if (!next) return;
    const [person, line] = next;
    lines.delete(person);
    lines.set(person, line);
    running++;
    line.running++;
    line.waiting.shift()?.();
  }

  return async <T>(person: string, work: () => Promise<T>): Promise<T> => {
    const line = lines.get(person) ?? { waiting: [], running: 0 };
    lines.set(person, line);
    await new Promise<void>((admit) => {
      line.waiting.push(admit);
      admitNext();
    });
    try {
      return await work();
    } finally {
      running--;
      line.running--;
      if (line.running === 0 && line.waiting.length === 0) lines.delete(person);
      admitNext();
    }
  };
}
