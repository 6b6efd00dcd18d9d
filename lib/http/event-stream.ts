import { toProblem } from "./problem";

export const eventStreamHeaders = { "content-type": "text/event-stream", "x-accel-buffering": "no" };

const keepAliveMs = 15_000;
const encoder = new TextEncoder();

/**
 * Server-sent events, ending in `[DONE]`. All that is ready in one turn of the event loop goes out as one write,
 * which costs a fraction of a write for each. The signal is aborted when the reader goes away.
 */
export function eventStream(generate: (signal: AbortSignal) => AsyncIterable<unknown>): ReadableStream<Uint8Array> {
  const gone = new AbortController();
  return new ReadableStream({
    cancel: () => gone.abort(),

    start(controller) {
      let unsent = "";
      function flush() {
        if (unsent && !gone.signal.aborted) controller.enqueue(encoder.encode(unsent));
        unsent = "";
      }
      function write(text: string) {
        if (!unsent) process.nextTick(flush);
        unsent += text;
      }

      async function pump() {
        // A proxy closes a connection that is silent for long, as it is while a slow tool runs.
        const keepAlive = setInterval(() => write(": waiting\n\n"), keepAliveMs);
        try {
          for await (const item of generate(gone.signal)) write(`data: ${JSON.stringify(item)}\n\n`);
          write("data: [DONE]\n\n");
        } catch (error) {
          write(`data: ${JSON.stringify({ type: "error", errorText: toProblem(error).detail })}\n\n`);
        }
        clearInterval(keepAlive);
        flush();
        if (!gone.signal.aborted) controller.close();
      }
      void pump();
    },
  });
}
