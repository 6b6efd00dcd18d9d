import { createParser, type EventSourceMessage, type EventSourceParser } from "eventsource-parser";

/**
 * Changes each JSON message of a response, whether it is the whole body or the data of server-sent events. This is how
 * a long number gets past a package that reads the response with `JSON.parse`.
 */
export function rewriteResponse(response: Response, rewrite: (json: string) => string): Response {
  const type = response.headers.get("content-type") ?? "";
  const isStream = type.includes("text/event-stream");
  if (!response.ok || !response.body || !(isStream || type.includes("json"))) return response;

  const text = response.body.pipeThrough(new TextDecoderStream());
  const rewritten = isStream ? rewriteEvents(text, rewrite) : rewriteWhole(text, rewrite);
  return new Response(rewritten.pipeThrough(new TextEncoderStream()), response);
}

function rewriteWhole(text: ReadableStream<string>, rewrite: (json: string) => string): ReadableStream<string> {
  const pieces: string[] = [];
  return text.pipeThrough(
    new TransformStream({
      transform: (piece) => void pieces.push(piece),
      flush: (output) => output.enqueue(rewrite(pieces.join(""))),
    }),
  );
}

function rewriteEvents(text: ReadableStream<string>, rewrite: (json: string) => string): ReadableStream<string> {
  let parser: EventSourceParser;
  return text.pipeThrough(
    new TransformStream<string, string>({
      start(output) {
        parser = createParser({
          onEvent: (event) => output.enqueue(toFrame({ ...event, data: rewrite(event.data) })),
          onRetry: (milliseconds) => output.enqueue(`retry: ${milliseconds}\n\n`),
        });
      },
      transform: (piece) => parser.feed(piece),
    }),
  );
}

function toFrame({ id, event, data }: EventSourceMessage): string {
  const fields = [
    ...(id === undefined ? [] : [`id: ${id}`]),
    ...(event === undefined ? [] : [`event: ${event}`]),
    ...data.split("\n").map((line) => `data: ${line}`),
  ];
  return `${fields.join("\n")}\n\n`;
}
