import type { LanguageModelV4 } from "@ai-sdk/provider";
import { mayHoldExactNumber } from "@/lib/json/exact-number";
import { rewriteResponse } from "@/lib/json/rewrite-response";
import { isObject, tryParseJson } from "@/lib/json/value";
import { reasoningDetailsExtractor } from "../adapt/reasoning-details";
import type { Endpoint } from "../endpoint";
import type { Plan } from "./plan-request";

/** The offline engine knows tools and schemas, so it lives above this folder and is handed in. */
export type LoadOfflineEngine = () => Promise<LanguageModelV4>;

export type Target = { endpoint: Endpoint; plan: Plan; loadOfflineEngine: LoadOfflineEngine };

/** Loads only the package in use. The key and address are always given, so no package reads the environment. */
export async function connect(
  { endpoint, plan, loadOfflineEngine }: Target,
  fetch: typeof globalThis.fetch,
): Promise<LanguageModelV4> {
  const { modelName, baseUrl, apiKey = "" } = endpoint;
  const settings = { baseURL: baseUrl, apiKey, fetch };
  switch (plan.wire) {
    case "responses":
      return (await import("@ai-sdk/openai")).createOpenAI(settings).responses(modelName);
    case "groq":
      return (await import("@ai-sdk/groq")).createGroq(settings)(modelName);
    case "google":
      return (await import("@ai-sdk/google")).createGoogle({ ...settings, fetch: keepingDigits(fetch) })(modelName);
    case "anthropic":
      return (await import("@ai-sdk/anthropic")).createAnthropic(settings)(modelName);
    case "chat":
      return (await import("@ai-sdk/openai-compatible")).createOpenAICompatible({
        ...settings,
        name: "compatible",
        supportsStructuredOutputs: true,
        metadataExtractor: reasoningDetailsExtractor,
        includeUsage: plan.extras.has("stream_options"),
      })(modelName);
    case "offline":
      return loadOfflineEngine();
  }
}

/** Gemini sends a call's arguments as an object, whose long numbers its package would round. It also takes them as text. */
function keepingDigits(fetch: typeof globalThis.fetch): typeof globalThis.fetch {
  const argumentsAsText = (key: string, call: unknown) =>
    key === "functionCall" && isObject(call) && isObject(call.args)
      ? { ...call, args: JSON.stringify(call.args) }
      : call;
  return async (url, init) =>
    rewriteResponse(await fetch(url, init), (json) => {
      const message = mayHoldExactNumber(json) ? tryParseJson(json) : undefined;
      return message === undefined ? json : JSON.stringify(message, argumentsAsText);
    });
}
