import type { Config } from "@/lib/config";

/**
 * The settings with models named on a command line added. The first stands in for an unset MODEL, and so gets
 * MODEL_BASE_URL and MODEL_API_KEY; a MODEL that is set keeps them, so that its key goes to no other provider.
 */
export function withModels(config: Config, ids: string[]): Config {
  const MODEL = [config.MODEL, ...ids].find((id) => id && id !== "offline") ?? config.MODEL;
  return { ...config, MODEL, MODELS: [...config.MODELS, ...ids] };
}
