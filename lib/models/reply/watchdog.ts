import type { LanguageModelV4Prompt } from "@ai-sdk/provider";
import { FaultError } from "../faults/read-fault";

const maxCharacters = 2_000_000;
/** A reply may take this many times MODEL_TIMEOUT_MS in all. */
const patience = 10;
/** Repetition does no harm until somebody is waiting for it. */
const repetitionGraceMs = 5000;

/** Guards one attempt against a server that falls silent and a model that never does. */
export function createWatchdog({ timeoutMs, prompt }: { timeoutMs: number; prompt: LanguageModelV4Prompt }) {
  const controller = new AbortController();
  const silence = setTimeout(() => {
    controller.abort(new FaultError("timeout", `Nothing came for ${timeoutMs / 1000} s.`));
  }, timeoutMs);
  const start = performance.now();
  // A source may repeat itself, and its JSON is longer than it is.
  const window = 1000 + 6 * longestUserText(prompt);
  let said = "";
  let checkedLength = 0;

  return {
    signal: controller.signal,

    /** Notes a sign of life. Gives the reason if the reply should be cut short here. */
    heard(delta: string): string | undefined {
      silence.refresh();
      said += delta;
      const elapsed = performance.now() - start;
      if (said.length > maxCharacters)
        return `The reply was cut short at ${maxCharacters.toLocaleString("en")} characters.`;
      if (elapsed > patience * timeoutMs) {
        const seconds = (patience * timeoutMs) / 1000;
        if (!said) throw new FaultError("timeout", `No reply began in ${seconds} s.`);
        return `The reply was cut short after ${seconds} s. A higher MODEL_TIMEOUT_MS allows more.`;
      }
      if (elapsed < Math.min(repetitionGraceMs, timeoutMs)) return undefined;
      if (said.length < window || said.length - checkedLength < window / 10) return undefined;
      checkedLength = said.length;
      return repeats(said.slice(-window))
        ? "The reply was cut short because the model kept repeating itself."
        : undefined;
    },

    /** Also closes the connection, which is what makes a server stop generating. */
    stop() {
      clearTimeout(silence);
      controller.abort();
    },
  };
}

/** Whether the text is one passage, three or more times over. */
function repeats(text: string): boolean {
  const period = text.indexOf(text.slice(0, Math.ceil((text.length * 2) / 3)), 1);
  return period !== -1 && text.startsWith(text.slice(period));
}

function longestUserText(prompt: LanguageModelV4Prompt): number {
  const parts = prompt.flatMap((message) => (message.role === "user" ? message.content : []));
  return parts.reduce((longest, part) => Math.max(longest, part.type === "text" ? part.text.length : 0), 0);
}
