import { encodeInSlices, isLarge } from "@/lib/json/encode-in-slices";
import { ownTurn } from "@/lib/pool/slices";
import { toProblem } from "./problem";

export const eventStreamHeaders = { "content-type": "text/event-stream", "x-accel-buffering": "no" };

const keepAliveMs = 15_000;
/** How much may wait for a reader before it counts as behind. It is also the size of the largest write. */
const windowBytes = 64 * 1024;
const encoder = new TextEncoder();

/**
 * Server-sent events. All that is sent in one turn of the event loop goes out as one write, which costs a fraction of
 * a write for each. `gone` is aborted when the reader goes away.
 */
export function openEventStream<Event extends object>() {
  const gone = new AbortController();
  let reader: ReadableStreamDefaultController<Uint8Array>;
  let unsent = "";
  let onRoom = () => {};
  const body = new ReadableStream<Uint8Array>(
    {
      start(controller) {
        reader = controller;
        // Servers and proxies hold the headers back until the body begins.
        reader.enqueue(encoder.encode(": open\n\n"));
      },
      pull: () => onRoom(),
      cancel: abandon,
    },
    { highWaterMark: 0, size: (bytes) => bytes.length },
  );

  const isBehind = () => !gone.signal.aborted && unsent.length - (reader.desiredSize ?? 0) > windowBytes;

  function abandon() {
    clearInterval(keepAlive);
    gone.abort();
    onRoom();
  }
  function enqueue(bytes: Uint8Array) {
    if (gone.signal.aborted) return;
    for (let start = 0; start < bytes.length; start += windowBytes) {
      reader.enqueue(bytes.subarray(start, start + windowBytes));
    }
  }
  function flush() {
    enqueue(encoder.encode(unsent));
    unsent = "";
  }
  function write(text: string) {
    if (!unsent) process.nextTick(flush);
    unsent += text;
  }

  // A proxy closes a connection that is silent for long, as it is while a slow tool or model works.
  const keepAlive = setInterval(() => {
    // Nobody reads or cancels the answer to a HEAD request, or to a client that left before it was ready.
    if (!body.locked) abandon();
    else if (!isBehind()) write(": waiting\n\n");
  }, keepAliveMs);

  return {
    body,
    gone: gone.signal,
    /** While this holds, whatever is sent piles up in memory. */
    isBehind,
    /** Resolves once the reader has taken all that waits for it, or has gone. */
    caughtUp: () => new Promise<void>((resolve) => (onRoom = resolve)),

    send: (event: Event) => write(`data: ${JSON.stringify(event)}\n\n`),

    /** The event's bytes are made once and never copied, however many readers they wait for. */
    async sendLarge(event: Event) {
      const pieces = await encodeInSlices(event);
      // A socket takes megabytes at once, so readers of the same event are served one after another.
      await ownTurn();
      write("data: ");
      flush();
      for (const piece of pieces) enqueue(piece);
      write("\n\n");
    },

    close(lastWord?: string) {
      clearInterval(keepAlive);
      if (lastWord) write(`data: ${lastWord}\n\n`);
      flush();
      if (!gone.signal.aborted) reader.close();
    },
  };
}

type Source = (gone: AbortSignal) => AsyncIterable<object>;

/** Takes events from `source` no faster than the reader takes them. A fault ends it with an `error` event. */
export function toEventStream(source: Source, lastWord?: string): ReadableStream<Uint8Array> {
  const { body, gone, send, sendLarge, close, isBehind, caughtUp } = openEventStream();
  async function pump() {
    try {
      for await (const event of source(gone)) {
        if (isLarge(event)) await sendLarge(event);
        else send(event);
        if (isBehind()) await caughtUp();
        if (gone.aborted) break;
      }
      close(lastWord);
    } catch (error) {
      send({ type: "error", errorText: toProblem(error).detail });
      close();
    }
  }
  void pump();
  return body;
}

/** Framed as the AI SDK's UI message protocol has it: `[DONE]` at the end, or an error chunk. */
export function uiMessageStream(source: Source): ReadableStream<Uint8Array> {
  return toEventStream(source, "[DONE]");
}

export function wantsStream(request: Request): boolean {
  return request.headers.get("accept")?.includes("text/event-stream") ?? false;
}
