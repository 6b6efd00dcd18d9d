// Hosted providers refuse a prompt that is too long. Ollama and some other local servers cut it without a word, and
// the model then answers from the part that is left.

import type { Endpoint } from "../endpoint";
import { ModelError } from "../model-error";
import type { Plan } from "./plan-request";

const leastReplyTokens = 128;

/** Throws rather than send what the server is known to cut. */
export function refuseIfTooLong(endpoint: Endpoint, plan: Plan): void {
  const { provider, contextTokens, isContextGiven } = endpoint;
  const isKnownToCut = provider.cutsPrompts === "yes" || (provider.cutsPrompts === "maybe" && isContextGiven);
  if (!isKnownToCut) return;
  const needed = likelyTokens(plan) + leastReplyTokens;
  if (needed <= contextTokens) return;
  const what = `The request needs about ${count(needed)} tokens, and the context window of ${endpoint.modelName} is ${count(contextTokens)}`;
  throw overflow(endpoint, `${what}. It was not sent, because the server would cut it.`, needed);
}

/**
 * Throws if the server's own count shows that it cut the prompt, as when its window is smaller than the setting says.
 * A prompt that was cut fills the window to the brim, and windows are powers of two.
 */
export function refuseIfCut(endpoint: Endpoint, plan: Plan, counted: number | null): void {
  if (!endpoint.provider.cutsPrompts || counted === null || counted < 2000) return;
  const window = 2 ** Math.ceil(Math.log2(counted));
  if (window - counted > 4) return;
  const needed = likelyTokens(plan);
  const isCut =
    needed > window * 1.25 || (endpoint.provider.cutsPrompts === "yes" && window === endpoint.contextTokens);
  if (!isCut) return;
  const what = `The server read only ${count(counted)} tokens of the request, because its context window is ${count(window)}`;
  throw overflow(endpoint, `${what}. Its answer was not used.`, Math.max(needed, window + 1));
}

/** Unlike the estimate by which history is fitted, this does not err high, since it refuses work. */
function likelyTokens({ options: { prompt, tools } }: Plan): number {
  return Math.ceil(Buffer.byteLength(JSON.stringify([prompt, tools])) / 4);
}

function overflow({ providerName }: Endpoint, what: string, needed: number): ModelError {
  const enough = 2 ** Math.ceil(Math.log2(needed * 1.5));
  const server = providerName === "ollama" ? "OLLAMA_CONTEXT_LENGTH on Ollama's side" : "the server's context length";
  const mend = `Shorten the text, or set both ${server} and MODEL_CONTEXT_TOKENS in .env to ${enough}, and restart both.`;
  return new ModelError("context_overflow", `${what} ${mend}`);
}

const count = (tokens: number) => tokens.toLocaleString("en");
