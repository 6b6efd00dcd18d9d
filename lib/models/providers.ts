import type { OutputMode } from "./model";

export type ProviderName = keyof typeof table;

type KeyName = "OPENAI_API_KEY" | "GROQ_API_KEY" | "GEMINI_API_KEY" | "ANTHROPIC_API_KEY" | "OPENROUTER_API_KEY";

/** The protocol spoken, and so the AI SDK package that speaks it. */
export type Wire = "responses" | "chat" | "groq" | "google" | "anthropic" | "offline";

/** What is known before the first request. Whatever a server then refuses is learnt in `step-down.ts`. */
export type Provider = {
  label: string;
  wire: Wire;
  baseUrl?: string;
  key?: { name: KeyName; page: string };
  /** Current models that call tools, the default first. Empty where the user runs the server. */
  models: string[];
  contextTokens: number;
  /** Whether the server cuts a prompt that is too long, where others refuse it. */
  cutsPrompts?: "yes" | "maybe";
  /** The output limit of a first attempt. */
  outputTokens: number;
  /** The provider's id in @pydantic/genai-prices. Only providers that charge have one. */
  pricedAs?: string;
  /** USD per million tokens, for models that are newer than that package's data. */
  prices?: Record<string, { input: number; output: number }>;
  /** The ways of asking for JSON, best first. Asking in the prompt alone always remains. */
  outputModes(model: string): OutputMode[];
  /**
   * `strict`: adapted to OpenAI's strict rules. `grammar`: the same, and repeated in the prompt, because such servers
   * constrain sampling with it and never show it to the model. `native`: the provider's package adapts it.
   */
  schemas: "strict" | "grammar" | "native" | "original";
  streamsJson: boolean;
};

const usual = {
  outputModes: () => ["json_schema", "json_object"],
  streamsJson: true,
  outputTokens: 16_384,
} satisfies Partial<Provider>;

/** In order of preference: without MODEL, the first whose key is set is used. */
const table = {
  openai: {
    ...usual,
    label: "OpenAI",
    wire: "responses",
    baseUrl: "https://api.openai.com/v1",
    key: { name: "OPENAI_API_KEY", page: "https://platform.openai.com/api-keys" },
    models: ["gpt-6-luna", "gpt-6.1-sol"],
    contextTokens: 128_000,
    pricedAs: "openai",
    schemas: "strict",
  },
  groq: {
    ...usual,
    label: "Groq",
    wire: "groq",
    baseUrl: "https://api.groq.com/openai/v1",
    key: { name: "GROQ_API_KEY", page: "https://console.groq.com/keys" },
    models: ["openai/gpt-oss-120b", "openai/gpt-oss-20b"],
    contextTokens: 131_072,
    // Groq counts the limit against a free account's 8,000 tokens a minute.
    outputTokens: 4096,
    pricedAs: "groq",
    outputModes: (model) => (/gpt-oss|qwen3\.8/.test(model) ? ["json_schema", "json_object"] : ["json_object"]),
    schemas: "strict",
    streamsJson: false,
  },
  gemini: {
    ...usual,
    label: "Gemini",
    wire: "google",
    baseUrl: "https://generativelanguage.googleapis.com/v1beta",
    key: { name: "GEMINI_API_KEY", page: "https://aistudio.google.com/apikey" },
    models: ["gemini-4-hydrogen", "gemini-flash-latest"],
    contextTokens: 1_000_000,
    pricedAs: "google",
    prices: { "gemini-4-hydrogen": { input: 1.5, output: 7.5 } },
    schemas: "native",
  },
  anthropic: {
    ...usual,
    label: "Anthropic",
    wire: "anthropic",
    baseUrl: "https://api.anthropic.com/v1",
    key: { name: "ANTHROPIC_API_KEY", page: "https://platform.claude.com/settings/keys" },
    models: ["claude-sonnet-5-5", "claude-haiku-5-5"],
    contextTokens: 200_000,
    pricedAs: "anthropic",
    outputModes: () => ["json_schema"],
    schemas: "native",
  },
  openrouter: {
    ...usual,
    label: "OpenRouter",
    wire: "chat",
    baseUrl: "https://openrouter.ai/api/v1",
    key: { name: "OPENROUTER_API_KEY", page: "https://openrouter.ai/settings/keys" },
    models: ["openai/gpt-oss-120b", "openai/gpt-6-luna"],
    contextTokens: 128_000,
    pricedAs: "openrouter",
    schemas: "grammar",
  },
  ollama: {
    ...usual,
    label: "Ollama",
    wire: "chat",
    baseUrl: "http://localhost:11434/v1",
    models: [],
    // Ollama's own default on most machines. Beyond it, older messages vanish without an error.
    contextTokens: 4096,
    cutsPrompts: "yes",
    outputTokens: 8192,
    schemas: "grammar",
  },
  "openai-compatible": {
    ...usual,
    label: "OpenAI-compatible",
    wire: "chat",
    models: [],
    contextTokens: 32_768,
    cutsPrompts: "maybe",
    outputTokens: 8192,
    schemas: "grammar",
  },
  offline: {
    ...usual,
    label: "Offline (rules, no LLM)",
    wire: "offline",
    models: [],
    contextTokens: 1_000_000,
    schemas: "original",
  },
} satisfies Record<string, Provider>;

export const providers: Record<ProviderName, Provider> = table;

export const providerNames = Object.keys(table) as ProviderName[];
