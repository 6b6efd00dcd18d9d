import { parsePartialJson } from "ai";
import type { ExtractionEvent } from "@/lib/extraction/extraction";
import type { ExtractionRequest, Extractions } from "@/lib/extraction/extractions";
import { eventStreamHeaders, openEventStream } from "@/lib/http/event-stream";
import { toProblem } from "@/lib/http/problem";

const partialEveryMs = 50;

/** Server-sent events. A reader who leaves ends the stream, but not the extraction. */
export async function streamExtraction(extractions: Extractions, request: ExtractionRequest): Promise<Response> {
  const { body, send, close, isBehind } = openEventStream<ExtractionEvent>();
  // Each preview replaces the last, so a reader who is behind can do without some.
  const partials = throttlePartials((data) => isBehind() || send({ type: "partial", data }));
  const started = Promise.withResolvers<void>();

  send({ type: "source", text: "document" in request ? request.document.text : request.text });
  const finished = extractions.create({
    ...request,
    onProgress(progress) {
      started.resolve();
      if (progress.type === "delta") return partials.add(progress.text);
      partials.reset();
      send(progress);
    },
  });
  finished
    .finally(partials.reset)
    .then(
      (extraction) => send({ type: "result", extraction }),
      (error) => send({ type: "error", detail: toProblem(error).detail }),
    )
    .then(() => close());

  // A request that is refused outright gets a problem response, with its status, instead of a stream.
  await Promise.race([started.promise, finished]);
  return new Response(body, { status: 201, headers: eventStreamHeaders });
}

/** Reading the answer so far takes time in proportion to its length, so it is not done for every token. */
function throttlePartials(onPartial: (data: unknown) => void) {
  let answer = "";
  let timer: NodeJS.Timeout | undefined;

  async function flush() {
    timer = undefined;
    const json = /[{[].*/s.exec(answer.replace(/^\s*<think.*?(<\/think\w*>|$)/s, ""))?.[0];
    const { value } = await parsePartialJson(json);
    try {
      if (answer && value !== undefined) onPartial(value);
    } catch {
      // Nested too deep to serialise. This is only a preview, and the checks will say what is wrong.
    }
  }
  return {
    add(delta: string) {
      answer += delta;
      timer ??= setTimeout(flush, partialEveryMs);
    },
    reset() {
      clearTimeout(timer);
      timer = undefined;
      answer = "";
    },
  };
}
