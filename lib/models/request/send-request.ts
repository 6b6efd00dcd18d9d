import type { Config } from "@/lib/config";
import { createPacer } from "@/lib/pool/slices";
import { FaultError, isErrorEvent, readFault } from "../faults/read-fault";
import type { ModelReply, ModelRequest } from "../model";
import { priceUsage } from "../price-usage";
import { redactStream } from "../redact";
import { createCollector } from "../reply/collector";
import { type Ending, readEnding } from "../reply/read-ending";
import { hideThinking } from "../reply/thinking";
import { tidyParts } from "../reply/tidy-parts";
import { createWatchdog } from "../reply/watchdog";
import { holdWrittenCalls } from "../reply/written-calls";
import type { Target } from "./connect";
import { openStream } from "./open-stream";

const partsPerSlice = 100;

type Given = Target & { request: ModelRequest; config: Config; secrets: string[]; onFirstToken(): void };

/** One attempt. Whatever it throws is for `readFault`. */
export async function sendRequest({ request, config, secrets, onFirstToken, ...target }: Given): Promise<ModelReply> {
  const { endpoint, plan } = target;
  const startedAt = new Date().toISOString();
  const start = performance.now();
  const elapsed = () => Math.round(performance.now() - start);
  const { output } = plan;

  const shown = redactStream(secrets, (delta) => !output?.wrapped && request.onText?.(delta));
  const visible = hideThinking(plan.options.tools ? holdWrittenCalls(shown.write) : shown.write);
  const collector = createCollector();
  const watchdog = createWatchdog({ timeoutMs: config.MODEL_TIMEOUT_MS, request });
  const signal = AbortSignal.any([watchdog.signal, ...(request.signal ? [request.signal] : [])]);
  let firstTokenMs: number | null = null;

  async function readToEnd(): Promise<Ending> {
    let lastChunk: unknown;
    let count = 0;
    const pace = createPacer();
    for await (const part of await openStream(target, signal)) {
      // A fast server's whole reply may be there at once, and reading it would then never leave the event loop.
      if (++count % partsPerSlice === 0) await pace();
      signal.throwIfAborted();
      // The packages keep only part of an error event. The chunk that came with it has the rest.
      if (part.type === "raw") lastChunk = part.rawValue;
      if (part.type === "error") throw isErrorEvent(lastChunk) ? lastChunk : part.error;
      if (part.type === "finish") return readEnding(part);

      const delta = "delta" in part ? part.delta : "";
      if (firstTokenMs === null && (delta || part.type === "tool-call")) {
        firstTokenMs = elapsed();
        onFirstToken();
      }
      if (part.type === "text-delta") visible(delta);
      collector.add(part);
      const runaway = watchdog.heard(delta);
      if (runaway) return { finish: "length", detail: runaway };
    }
    throw new FaultError("cut_off");
  }

  const ending = await readToEnd()
    .catch((error): Ending => {
      signal.throwIfAborted();
      const fault = readFault(error, secrets);
      if (fault.kind !== "malformed") throw error;
      return { finish: "malformed", detail: fault.message, generation: fault.generation };
    })
    .finally(watchdog.stop);
  shown.end();

  const durationMs = elapsed();
  return {
    model: endpoint.id,
    ...tidyParts({ parts: collector.parts, ending, plan, secrets }),
    startedAt,
    durationMs,
    firstTokenMs,
    usage: await priceUsage({ endpoint, usage: ending.usage, prices: config.MODEL_PRICES }),
    ...(output && { structured: { mode: output.mode, schema: output.schema, addedInstructions: output.instructions } }),
    ...(plan.adapted.notes.length > 0 && { adaptations: plan.adapted.notes }),
    ...(ending.doubts && { doubts: ending.doubts }),
  };
}
