import type { LanguageModelV4 } from "@ai-sdk/provider";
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
      return (await import("@ai-sdk/google")).createGoogle(settings)(modelName);
    case "anthropic":
      return (await import("@ai-sdk/anthropic")).createAnthropic(settings)(modelName);
    case "chat":
      return (await import("@ai-sdk/openai-compatible")).createOpenAICompatible({
        ...settings,
        name: "compatible",
        supportsStructuredOutputs: true,
        includeUsage: plan.extras.has("stream_options"),
      })(modelName);
    case "offline":
      return loadOfflineEngine();
  }
}
