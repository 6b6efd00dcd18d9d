import { EventSourceParserStream } from "eventsource-parser/stream";
import type { ExtractionEvent } from "@/lib/extraction/extraction";

const cutOff = "The connection was lost. If the server is still running, the result will appear under History.";

/** Hands over each event, and throws unless the stream ends with a result. */
export async function readEvents(response: Response, onEvent: (event: ExtractionEvent) => void): Promise<void> {
  const reader = response.body
    ?.pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .getReader();
  while (true) {
    const next = await reader?.read().catch(() => undefined);
    if (!next || next.done) throw new Error(cutOff);
    const event: ExtractionEvent = JSON.parse(next.value.data);
    if (event.type === "error") throw new Error(event.detail);
    onEvent(event);
    if (event.type === "result") return;
  }
}
