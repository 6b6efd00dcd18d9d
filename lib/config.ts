import { resolve } from "node:path";
import { z } from "zod";
import { AppError } from "./errors";
import { toolDataSources } from "./tool-data";

const wholeNumber = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
};

const httpUrl = z
  .url({ protocol: /^https?$/, error: "must be an address that starts with http:// or https://" })
  .transform((url) => url.replace(/\/+$/, ""));

const pricesMend = 'must be JSON such as {"ollama/qwen3": {"input": 0, "output": 0}}, in USD per million tokens';
const price = z.number({ error: pricesMend }).nonnegative({ error: pricesMend });
const prices = z
  .string()
  .transform((text): unknown => {
    try {
      return JSON.parse(text);
    } catch {
      return null;
    }
  })
  .pipe(z.record(z.string(), z.object({ input: price, output: price }, pricesMend), pricesMend));

const dollarsMend = "must be a number of US dollars, such as 2.50";

const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));

const settings = z.object({
  PORT: wholeNumber(0, 65_535).default(3000),
  HOST: z.string().default("127.0.0.1"),
  DATA_DIR: z
    .string()
    .default(".data")
    .transform((path) => resolve(path)),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must start with postgres://, or be unset for SQLite")
    .optional(),

  AUTH: z.enum(["none", "accounts"], { error: "must be none or accounts" }).default("none"),
  APP_URL: httpUrl.transform((url) => new URL(url).origin).optional(),
  AUTH_SECRET: z.string().min(32, "must be at least 32 characters; make one with: openssl rand -hex 32").optional(),
  REQUESTS_PER_MINUTE: wholeNumber(1, 1_000_000).default(600),
  DAILY_SPEND_USD: z.coerce.number({ error: dollarsMend }).nonnegative(dollarsMend).default(10),

  MODEL: z.string().optional(),
  MODELS: list.default([]),
  MODEL_BASE_URL: httpUrl.optional(),
  MODEL_API_KEY: z.string().optional(),
  MODEL_CONTEXT_TOKENS: wholeNumber(512, 100_000_000).optional(),
  MODEL_TIMEOUT_MS: wholeNumber(50, 3_600_000).default(60_000),
  MODEL_PRICES: prices.default({}),
  OPENAI_API_KEY: z.string().optional(),
  GROQ_API_KEY: z.string().optional(),
  GEMINI_API_KEY: z.string().optional(),
  GOOGLE_GENERATIVE_AI_API_KEY: z.string().optional(),
  ANTHROPIC_API_KEY: z.string().optional(),
  OPENROUTER_API_KEY: z.string().optional(),

  TOOL_DATA: z.enum(toolDataSources, { error: "must be live, snapshot or sample" }).default("live"),
  RATES_URL: httpUrl.default("https://api.frankfurter.dev"),
  WEATHER_URL: httpUrl.default("https://api.open-meteo.com"),
  GEOCODING_URL: httpUrl.default("https://geocoding-api.open-meteo.com"),
  TOOLS_CONFIG: z.string().optional(),

  BATCH_CONCURRENCY: wholeNumber(1, 64).default(4),
  OTEL_EXPORTER_OTLP_ENDPOINT: httpUrl.optional(),
  OTEL_SERVICE_NAME: z.string().optional(),
  OTEL_RESOURCE_ATTRIBUTES: z.string().optional(),
});

const consistentSettings = settings
  .refine(({ HOST, AUTH }) => isLoopback(HOST) || AUTH === "accounts", {
    path: ["HOST"],
    error: "must be a loopback address such as 127.0.0.1 unless AUTH=accounts, or anyone could approve calls",
  })
  .refine(({ AUTH, AUTH_SECRET }) => AUTH === "none" || AUTH_SECRET, {
    path: ["AUTH_SECRET"],
    error: "is needed with AUTH=accounts; make one with: openssl rand -hex 32",
  })
  .refine(({ HOST, AUTH, APP_URL }) => isLoopback(HOST) || AUTH === "none" || APP_URL, {
    path: ["APP_URL"],
    error: "is needed when HOST is beyond loopback; set it to the address that people will open",
  });

export const settingNames = Object.keys(settings.shape);

export type Environment = Record<string, string | undefined>;

export type Config = z.infer<typeof settings> & {
  /** For `${NAME}` in countersign.json, which may name any variable. */
  variable(name: string): string | undefined;
};

/** Messages name the setting but never repeat its value, which may be a key. */
export function readConfig(environment: Environment = process.env): Config {
  const given = Object.entries(environment).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : []));
  const parsed = consistentSettings.safeParse(Object.fromEntries(given));
  if (parsed.success) return { ...parsed.data, variable: (name) => environment[name] };
  const faults = new Set(parsed.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`));
  throw new AppError("invalid", [...faults].join("\n"));
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(hostname);
}
