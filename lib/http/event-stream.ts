import { toProblem } from "./problem";

export const eventStreamHeaders = { "content-type": "text/event-stream", "x-accel-buffering": "no" };

const keepAliveMs = 15_000;
const encoder = new TextEncoder();

/**
 * Server-sent events. All that is sent in one turn of the event loop goes out as one write, which costs a fraction of
 * a write for each. `gone` is aborted when the reader goes away.
 */
export function openEventStream<Event>() {
  const gone = new AbortController();
  let reader: ReadableStreamDefaultController<Uint8Array>;
  let unsent = "";
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      reader = controller;
    },
    cancel: () => gone.abort(),
  });

  function flush() {
    if (unsent && !gone.signal.aborted) reader.enqueue(encoder.encode(unsent));
    unsent = "";
  }
  function write(text: string) {
    if (!unsent) process.nextTick(flush);
    unsent += text;
  }
  // A proxy closes a connection that is silent for long, as it is while a slow tool or model works.
  const keepAlive = setInterval(() => write(": waiting\n\n"), keepAliveMs);

  return {
    body,
    gone: gone.signal,
    send: (event: Event) => write(`data: ${JSON.stringify(event)}\n\n`),
    close(lastWord?: string) {
      clearInterval(keepAlive);
      if (lastWord) write(`data: ${lastWord}\n\n`);
      flush();
      if (!gone.signal.aborted) reader.close();
    },
  };
}

/** Framed as the AI SDK's UI message protocol has it: `[DONE]` at the end, or an error chunk. */
export function uiMessageStream(generate: (signal: AbortSignal) => AsyncIterable<unknown>): ReadableStream<Uint8Array> {
  const { body, gone, send, close } = openEventStream();
  async function pump() {
    try {
      for await (const chunk of generate(gone)) send(chunk);
      close("[DONE]");
    } catch (error) {
      send({ type: "error", errorText: toProblem(error).detail });
      close();
    }
  }
  void pump();
  return body;
}

export function wantsStream(request: Request): boolean {
  return request.headers.get("accept")?.includes("text/event-stream") ?? false;
}
