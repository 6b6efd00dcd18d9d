import { FaultError } from "../faults/read-fault";
import type { ModelRequest } from "../model";
import { createLoopDetector } from "./loop-detector";

const maxCharacters = 2_000_000;
/** A reply may take this many times MODEL_TIMEOUT_MS in all. */
const patience = 10;
/** Repetition does no harm until somebody is waiting for it. */
const repetitionGraceMs = 5000;

// Made once: the default reason would capture a stack for every request.
const finished = new DOMException("The attempt is over.", "AbortError");

/** Guards one attempt against a server that falls silent, and against a model that never stops writing. */
export function createWatchdog({ timeoutMs, request }: { timeoutMs: number; request: ModelRequest }) {
  const controller = new AbortController();
  const silence = setTimeout(() => {
    controller.abort(new FaultError("timeout", `Nothing came for ${timeoutMs / 1000} s.`));
  }, timeoutMs);
  const start = performance.now();
  const isLoop = createLoopDetector({ source: sourceOf(request), isData: request.output !== undefined });
  let said = "";

  return {
    signal: controller.signal,

    /** Notes a sign of life. Gives the reason if the reply should be cut short here. */
    heard(delta: string): string | undefined {
      silence.refresh();
      said += delta;
      const elapsed = performance.now() - start;
      if (elapsed > patience * timeoutMs) {
        const seconds = (patience * timeoutMs) / 1000;
        if (!said) throw new FaultError("timeout", `No reply began in ${seconds} s.`);
        return `The reply was cut short after ${seconds} s. A higher MODEL_TIMEOUT_MS allows more.`;
      }
      if (said.length > maxCharacters) {
        return `The reply was cut short at ${maxCharacters.toLocaleString("en")} characters.`;
      }
      if (elapsed > Math.min(repetitionGraceMs, timeoutMs) && isLoop(said)) {
        return "The reply was cut short because the model kept repeating itself.";
      }
      return undefined;
    },

    /** Also closes the connection, which is what makes a server stop generating. */
    stop() {
      clearTimeout(silence);
      controller.abort(finished);
    },
  };
}

/** An extraction's source is its first message, and a chat's its latest. */
function sourceOf({ prompt, output }: ModelRequest): string {
  const message = prompt.filter((message) => message.role === "user").at(output ? 0 : -1);
  return message?.content.map((part) => (part.type === "text" ? part.text : "")).join("") ?? "";
}
