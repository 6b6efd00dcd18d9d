/** The signal is aborted when the reader goes away, so that a generator which is waiting can let go. */
export function toReadableStream<T>(generate: (signal: AbortSignal) => AsyncGenerator<T>): ReadableStream<T> {
  const cancelled = new AbortController();
  const generator = generate(cancelled.signal);
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await generator.next();
      if (cancelled.signal.aborted) return;
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      cancelled.abort();
      await generator.return(undefined);
    },
  });
}
