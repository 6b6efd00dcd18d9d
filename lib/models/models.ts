import type { Config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { createModel } from "./create-model";
import { checkStraySettings, defaultModelId, keyedModelIds, resolveEndpoint } from "./endpoint";
import type { Model } from "./model";
import type { LoadOfflineEngine } from "./request/connect";

export type Models = {
  default: Model;
  /** MODEL, MODELS, the default of each provider whose key is set, and offline. */
  list(): Model[];
  /** Any model of a provider that is in the list. */
  get(id: string): Model;
};

/** Checks the settings at once, but loads no provider and sends nothing until a model is asked. */
export function createModels(config: Config, loadOfflineEngine: LoadOfflineEngine): Models {
  checkStraySettings(config);
  // One instance for each id, because a model remembers what its server has refused.
  const opened = new Map<string, Model>();
  const open = (id: string, subject = "The model") => {
    const model =
      opened.get(id) ?? createModel({ endpoint: resolveEndpoint({ config, id, subject }), config, loadOfflineEngine });
    opened.set(id, model);
    return model;
  };

  const first = open(defaultModelId(config), "MODEL");
  for (const id of config.MODELS) open(id, "The MODELS entry");
  for (const id of [...keyedModelIds(config), "offline"]) open(id);
  const listed = [...opened.values()];

  return {
    default: first,
    list: () => listed,
    get(id) {
      const { providerName } = resolveEndpoint({ config, id, subject: "The model" });
      if (listed.some((model) => model.id === id || model.id.startsWith(`${providerName}/`))) return open(id);
      throw new AppError("invalid", `The model ${id} is not configured. Add it to MODELS in .env, and restart.`);
    },
  };
}

/**
 * The settings with models named on a command line added. The first stands in for an unset MODEL, and so gets
 * MODEL_BASE_URL and MODEL_API_KEY; a MODEL that is set keeps them, so that its key goes to no other provider.
 */
export function withModels(config: Config, ids: string[]): Config {
  const MODEL = [config.MODEL, ...ids].find((id) => id && id !== "offline") ?? config.MODEL;
  return { ...config, MODEL, MODELS: [...config.MODELS, ...ids] };
}
