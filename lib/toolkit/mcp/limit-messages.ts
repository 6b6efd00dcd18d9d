import type { FetchLike } from "@modelcontextprotocol/client";
import { isObject, tryParseJson } from "@/lib/json/value";
import { limits } from "@/lib/limits";
import { failureFor } from "./call-failures";

// The client would buffer an HTTP reply without bound, and would end a program that writes too long a line, with every
// call on it. So a message that is too long is dropped as it arrives, and its request alone gets an error instead.

/** A result is often sent twice, as text and as structure, and JSON within text is full of escapes. */
const messageBytes = 5 * limits.toolResultBytes;

type Framing = "line" | "event" | "body";

/** For a program's output. Each chunk gives the lines that it completes. */
export function createLineLimiter(): (chunk: Uint8Array) => string[] {
  const limiter = createLimiter("line");
  return (chunk) => limiter.push(chunk).toString().split("\n").slice(0, -1);
}

export const fetchLimited: FetchLike = async (url, init) => {
  const response = await fetch(url, init);
  if (!response.body) return response;
  const request = typeof init?.body === "string" ? tryParseJson(init.body) : undefined;
  const requestId = isObject(request) && typeof request.id === "number" ? request.id : undefined;
  const isStream = response.headers.get("content-type")?.includes("text/event-stream");
  const limiter = createLimiter(isStream ? "event" : "body", requestId);

  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      output.enqueue(limiter.push(chunk));
      // Only a stream that many requests share is worth reading on.
      if (limiter.hasDropped() && (requestId !== undefined || !isStream)) output.terminate();
    },
    flush: (output) => output.enqueue(limiter.rest()),
  });
  return new Response(response.body.pipeThrough(limited), response);
};

/** Gives out only whole messages. `requestId` is the request that they answer, where that is known. */
function createLimiter(framing: Framing, requestId?: number) {
  const endsMessage = createFramer(framing);
  const begin = () => ({ pieces: [] as Uint8Array[], size: 0, outline: createOutline(), isRefused: false });
  let message = begin();
  let hasDropped = false;

  /** Takes a further piece of the message, and gives the error that stands for it once that is due. */
  function hold(piece: Uint8Array): Uint8Array[] {
    message.size += piece.length;
    if (message.size <= messageBytes) message.pieces.push(piece);
    if (message.size <= messageBytes || message.isRefused) return [];
    message.pieces = [];
    hasDropped = true;
    const id = requestId ?? message.outline.answeredId();
    if (id === undefined) return [];
    message.isRefused = true;
    const json = JSON.stringify(failureFor(id, "oversize"));
    return [Buffer.from(framing === "event" ? `data: ${json}\n\n` : `${json}\n`)];
  }

  return {
    push(chunk: Uint8Array): Buffer {
      const output: Uint8Array[][] = [];
      let start = 0;
      chunk.forEach((byte, index) => {
        message.outline.read(byte);
        if (!endsMessage(byte)) return;
        output.push(hold(chunk.subarray(start, index + 1)), message.pieces);
        message = begin();
        start = index + 1;
      });
      output.push(hold(chunk.subarray(start)));
      return Buffer.concat(output.flat());
    },
    rest: () => Buffer.concat(message.pieces),
    hasDropped: () => hasDropped,
  };
}

const [lineFeed, carriageReturn, quote, backslash, openBrace, closeBrace] = Buffer.from('\n\r"\\{}');

/** Says of each byte in turn whether a message ends with it. An event ends with an empty line. */
function createFramer(framing: Framing): (byte: number) => boolean {
  if (framing !== "event") return (byte) => framing === "line" && byte === lineFeed;
  const isBreak = (byte: number) => byte === lineFeed || byte === carriageReturn;
  let previous = 0;
  let hasEnded = false;
  return (byte) => {
    const completesBreak = previous === carriageReturn && byte === lineFeed;
    if (!completesBreak) hasEnded = isBreak(previous) && isBreak(byte);
    previous = byte;
    return hasEnded;
  };
}

/** Keeps only the top level of a JSON message, such as `{"result":,"id":5}`, since the id often comes last. */
function createOutline() {
  const longest = 1000;
  let text = "";
  let depth = 0;
  let isInString = false;
  let isEscaped = false;
  return {
    read(byte: number): void {
      const depthBefore = depth;
      if (isEscaped) isEscaped = false;
      else if (isInString && byte === backslash) isEscaped = true;
      else if (depth > 0 && byte === quote) isInString = !isInString;
      else if (!isInString && byte === openBrace) depth++;
      else if (!isInString && byte === closeBrace) depth--;
      if (Math.max(depth, depthBefore) === 1 && text.length < longest) text += String.fromCharCode(byte);
    },
    answeredId(): number | undefined {
      const id = /"id"\s*:\s*"?(\d+)"?\s*[,}]/.exec(text)?.[1];
      return id !== undefined && /"(result|error)"\s*:/.test(text) ? Number(id) : undefined;
    },
  };
}
