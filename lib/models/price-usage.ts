import type { LanguageModelV4Usage } from "@ai-sdk/provider";
import type { Config } from "@/lib/config";
import type { Endpoint } from "./endpoint";
import type { Usage } from "./model";

type Given = { endpoint: Endpoint; usage: LanguageModelV4Usage | undefined; prices: Config["MODEL_PRICES"] };

export async function priceUsage(given: Given): Promise<Usage> {
  const { endpoint, usage } = given;
  if (endpoint.provider.wire === "offline") return { inputTokens: 0, outputTokens: 0, costUsd: 0 };
  const inputTokens = usage?.inputTokens.total ?? null;
  const outputTokens = usage?.outputTokens.total ?? null;
  // No request has an empty prompt: a server that says so is not counting.
  if (!inputTokens || outputTokens === null)
    return { inputTokens: inputTokens || null, outputTokens: outputTokens || null, costUsd: null };
  return { inputTokens, outputTokens, costUsd: await costOf(given, inputTokens, outputTokens) };
}

type Price = Config["MODEL_PRICES"][string];

export const costAt = (price: Price, input: number, output: number) =>
  (input * price.input + output * price.output) / 1e6;

async function costOf({ endpoint, usage, prices }: Given, input: number, output: number): Promise<number | null> {
  const own = prices[endpoint.id];
  if (own) return costAt(own, input, output);
  // OpenRouter says what it charged.
  const charged = endpoint.providerName === "openrouter" ? usage?.raw?.cost : undefined;
  if (typeof charged === "number" && charged >= 0) return charged;
  const { pricedAs: providerId, prices: listed = {} } = endpoint.provider;
  const newer = Object.hasOwn(listed, endpoint.modelName) ? listed[endpoint.modelName] : undefined;
  if (newer) return costAt(newer, input, output);
  if (!providerId) return null;

  const { calcPrice } = await import("@pydantic/genai-prices");
  const tokens = {
    input_tokens: input,
    output_tokens: output,
    cache_read_tokens: usage?.inputTokens.cacheRead,
    cache_write_tokens: usage?.inputTokens.cacheWrite,
  };
  try {
    const price = calcPrice(tokens, endpoint.modelName, { providerId });
    // The package lists some models without a price, and would charge nothing for them.
    return price && (price.total_price > 0 || endpoint.modelName.endsWith(":free")) ? price.total_price : null;
  } catch {
    // It refuses counts that contradict each other. That is no reason to lose the reply.
    return null;
  }
}

/** Errs high, as each model has its own tokenizer. Counting bytes makes Thai and Japanese weigh what they do. */
export function estimateTokens(value: unknown): number {
  return Math.ceil(Buffer.byteLength(JSON.stringify(value)) / 3.5);
}
