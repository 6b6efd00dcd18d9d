import type { Config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { log } from "@/lib/log";
import { type Provider, type ProviderName, providerNames, providers } from "./providers";

/** Where one model is reached, and with which key. */
export type Endpoint = {
  id: string;
  providerName: ProviderName;
  provider: Provider;
  modelName: string;
  baseUrl: string;
  /** Whether MODEL_BASE_URL replaced the provider's own address. */
  redirected: boolean;
  apiKey: string | undefined;
  /** The setting to name when the key is refused. */
  keySetting: string;
  contextTokens: number;
  /** Whether MODEL_CONTEXT_TOKENS gave the window. Otherwise it is the provider's usual one. */
  isContextGiven: boolean;
};

function keyOf(config: Config, name: ProviderName): string | undefined {
  const { key } = providers[name];
  return (key && config[key.name]) ?? (name === "gemini" ? config.GOOGLE_GENERATIVE_AI_API_KEY : undefined);
}

/** The default model of each provider whose key is set. */
export function keyedModelIds(config: Config): string[] {
  return providerNames.filter((name) => keyOf(config, name)).map((name) => `${name}/${providers[name].models[0]}`);
}

export function defaultModelId(config: Config): string {
  return config.MODEL ?? keyedModelIds(config)[0] ?? "offline";
}

/** Without this, someone who gave only a server's address would get the offline engine, and no word of why. */
export function checkStraySettings(config: Config): void {
  if (config.MODEL !== undefined || keyedModelIds(config).length > 0) return;
  const explain = (setting: string) =>
    `${setting} is set, but MODEL is not, so no model would use it. Set MODEL to one such as openai-compatible/my-model or ollama/qwen3, or to offline.`;
  if (config.MODEL_BASE_URL !== undefined) throw invalid(explain("MODEL_BASE_URL"));
  // A key alone may be a leftover, or meant for another program.
  if (config.MODEL_API_KEY === undefined) return;
  log("warn", "setting_ignored", { setting: "MODEL_API_KEY", reason: explain("MODEL_API_KEY") });
}

/** `subject` is what an error calls the id: a setting's name, or "The model". */
export function resolveEndpoint({ config, id, subject }: { config: Config; id: string; subject: string }): Endpoint {
  const { providerName, modelName } = splitId(id, subject);
  const provider = providers[providerName];
  const overrides: Partial<Config> = defaultModelId(config).startsWith(`${providerName}/`) ? config : {};
  const baseUrl = overrides.MODEL_BASE_URL ?? provider.baseUrl ?? "";
  const redirected = baseUrl !== (provider.baseUrl ?? "");
  const apiKey = overrides.MODEL_API_KEY ?? keyOf(config, providerName);
  const keySetting = (overrides.MODEL_API_KEY === undefined && provider.key?.name) || "MODEL_API_KEY";

  if (!baseUrl && providerName !== "offline") {
    throw invalid(
      `${subject} ${id} needs its server's address. Set MODEL to it, and MODEL_BASE_URL to an address such as http://localhost:8080/v1.`,
    );
  }
  if (redirected && /^[^/]*\/\/[^/]*@/.test(baseUrl)) {
    throw invalid("MODEL_BASE_URL must not hold a user name or password. Put the key in MODEL_API_KEY.");
  }
  if (provider.key && !apiKey && !redirected) {
    throw invalid(`${subject} ${id} needs a key. Set ${provider.key.name} in .env; get one at ${provider.key.page}.`);
  }
  if (apiKey && /[^ -~]/.test(apiKey)) {
    throw invalid(`${keySetting} holds a line break or another character that no key has. Copy the key again.`);
  }
  const given = overrides.MODEL_CONTEXT_TOKENS;
  const context = { contextTokens: given ?? provider.contextTokens, isContextGiven: given !== undefined };
  return { id, providerName, provider, modelName, baseUrl, redirected, apiKey, keySetting, ...context };
}

function splitId(id: string, subject: string): { providerName: ProviderName; modelName: string } {
  if (id === "offline") return { providerName: id, modelName: id };
  const hosts = providerNames.filter((name) => name !== "offline");
  const providerName = hosts.find((name) => id.startsWith(`${name}/`));
  const modelName = id.slice(id.indexOf("/") + 1);
  // Gemini puts the name into the request's path, so it must not be able to leave it.
  if (providerName && /^[^?#%\p{Cc}]{1,200}$/u.test(modelName) && !modelName.includes("..")) {
    return { providerName, modelName };
  }
  throw invalid(
    `${subject} must be offline or provider/model, such as groq/${providers.groq.models[0]}. The providers are ${hosts.join(", ")}.`,
  );
}

function invalid(message: string): AppError {
  return new AppError("invalid", message);
}
