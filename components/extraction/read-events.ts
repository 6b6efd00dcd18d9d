import type { ExtractionEvent } from "@/lib/extraction/extraction";

const cutOff = "The connection was lost. If the server is still running, the result will appear under History.";

/** Hands over each event, and throws unless the stream ends with a result. */
export async function readEvents(response: Response, onEvent: (event: ExtractionEvent) => void): Promise<void> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  while (true) {
    const chunk = await reader?.read().catch(() => undefined);
    if (!chunk || chunk.done) throw new Error(cutOff);
    const blocks = (unfinished + chunk.value).split("\n\n");
    unfinished = blocks.pop() ?? "";
    for (const block of blocks.filter((one) => one.startsWith("data: "))) {
      const event: ExtractionEvent = JSON.parse(block.slice("data: ".length));
      if (event.type === "error") throw new Error(event.detail);
      onEvent(event);
      if (event.type === "result") return;
    }
  }
}
