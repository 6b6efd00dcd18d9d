import { estimateTokens } from "@/lib/agent/fit-history";
import type { Config } from "@/lib/config";
import { resolveEndpoint } from "@/lib/models/endpoint";
import type { ModelRequest } from "@/lib/models/model";
import { priceUsage } from "@/lib/models/price-usage";

type Given = { config: Config; modelId: string; request: ModelRequest; written: unknown };

/** By length, for a reply that never said what it used. Null for a model without a price. */
export async function estimateCost({ config, modelId, request, written }: Given): Promise<number | null> {
  const input = estimateTokens([request.prompt, request.tools, request.output]);
  const { costUsd } = await priceUsage({
    endpoint: resolveEndpoint({ config, id: modelId, subject: "The model" }),
    prices: config.MODEL_PRICES,
    usage: {
      inputTokens: { total: input, noCache: input, cacheRead: 0, cacheWrite: 0 },
      outputTokens: { total: estimateTokens(written), text: undefined, reasoning: undefined },
    },
  });
  return costUsd;
}
