import { describe, expect, onTestFinished, test, vi } from "vitest";
import { type Environment, readConfig } from "@/lib/config";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { resolveEndpoint } from "./endpoint";
import { sumUsage, textOf } from "./model";
import { createModels, withModels } from "./models";
import { priceUsage } from "./price-usage";
import { providerNames, providers } from "./providers";
import { setUpModel } from "./testing/set-up-model";
import { streamed } from "./testing/start-provider";
import { chatEvents } from "./testing/wires";

const modelsFor = (env: Environment) => createModels(readConfig(env), loadOfflineEngine);
const idsFor = (env: Environment) =>
  modelsFor(env)
    .list()
    .map(({ id }) => id);

describe("choosing models", () => {
  test("is offline without a key", () => {
    expect(modelsFor({}).list()).toMatchObject([
      { id: "offline", label: "Offline (rules, no LLM)", isGenerative: false },
    ]);
  });

  test("prefers the first provider whose key is set, under either name of Gemini's", () => {
    expect(idsFor({ GOOGLE_GENERATIVE_AI_API_KEY: "g", GROQ_API_KEY: "q" })).toEqual([
      "groq/openai/gpt-oss-120b",
      "gemini/gemini-4-hydrogen",
      "offline",
    ]);
  });

  test("lists MODEL, MODELS, the keyed defaults and offline, each once", () => {
    const env = { MODEL: "ollama/a", MODELS: "ollama/b, ollama/a offline", ANTHROPIC_API_KEY: "k" };
    expect(idsFor(env)).toEqual(["ollama/a", "ollama/b", "offline", "anthropic/claude-sonnet-5-5"]);
  });

  test("gets any model of a configured provider, and no other", () => {
    const models = modelsFor({ GROQ_API_KEY: "k" });
    expect(models.get("groq/qwen/qwen3.8-27b")).toBe(models.get("groq/qwen/qwen3.8-27b"));
    expect(() => models.get("ollama/a")).toThrow("Add it to MODELS");
    expect(() => models.get("openai/gpt-6-luna")).toThrow("Set OPENAI_API_KEY");
    expect(() => models.get("constructor/x")).toThrow("provider/model");
  });

  test("keeps MODEL's overrides from other providers", () => {
    const models = modelsFor({
      MODEL: "ollama/a",
      MODEL_API_KEY: "k",
      MODEL_CONTEXT_TOKENS: "9000",
      GROQ_API_KEY: "q",
    });
    expect(models.list().map(({ contextTokens }) => contextTokens)).toEqual([9000, 131_072, 1_000_000]);
    expect(() => models.get("openai/gpt-6-luna")).toThrow("needs a key");
  });

  test("a model named on a command line takes the overrides only if MODEL does not", () => {
    const contextOf = (env: Environment) =>
      createModels(
        withModels(readConfig({ MODEL_CONTEXT_TOKENS: "9000", GROQ_API_KEY: "q", ...env }), ["ollama/a"]),
        loadOfflineEngine,
      ).get("ollama/a").contextTokens;
    expect([{}, { MODEL: "offline" }, { MODEL: "groq/b" }].map(contextOf)).toEqual([9000, 9000, 4096]);
  });

  test.each([
    [{ MODEL: "gpt-6-luna" }, /^MODEL must be offline or provider\/model/],
    [{ MODEL: "groq/" }, /^MODEL must be/],
    [{ MODEL: "offline/x" }, /^MODEL must be/],
    [{ MODEL: "gemini/../files", GEMINI_API_KEY: "k" }, /^MODEL must be/],
    [{ MODEL: "groq/x" }, /Set GROQ_API_KEY/],
    [{ MODEL: "openai-compatible/x" }, /MODEL_BASE_URL/],
    [{ MODEL_BASE_URL: "http://127.0.0.1:1/v1" }, /^MODEL_BASE_URL is set, but MODEL is not/],
    [{ MODELS: "mistral/x" }, /MODELS/],
    [{ OPENAI_API_KEY: "sk-“x”" }, /^OPENAI_API_KEY holds/],
    [{ MODEL: "ollama/x", MODEL_BASE_URL: "http://me:pw@127.0.0.1:1/v1" }, /^MODEL_BASE_URL must not hold/],
  ])("refuses %o", (env, message) => {
    expect(() => modelsFor(env)).toThrow(message);
  });

  test("a key that no model would use is warned of, and does not stop the start", () => {
    const written = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    onTestFinished(() => written.mockRestore());
    expect(modelsFor({ MODEL_API_KEY: "k" }).default.id).toBe("offline");
    expect(written).toHaveBeenCalledWith(expect.stringContaining("MODEL_API_KEY is set, but MODEL is not"));
  });

  test("the offline engine answers through the same interface, at no cost", async () => {
    const reply = await modelsFor({}).default.request({
      prompt: [{ role: "user", content: [{ type: "text", text: "Colour: teal" }] }],
      temperature: 0,
      output: { name: "custom", schema: { type: "object", properties: { colour: { type: "string" } } } },
    });
    expect(JSON.parse(textOf(reply.parts))).toEqual({ colour: "teal" });
    expect(reply).toMatchObject({ usage: { costUsd: 0 }, doubts: [] });
  });
});

describe("cost", () => {
  const costOf = async (id: string, env?: Environment, events = chatEvents({ text: ["Hi"] })) =>
    (await (await setUpModel({ id, env, responses: [streamed(events)] })).ask()).usage.costUsd;

  test("comes from the price package", async () => {
    expect(await costOf("openai/gpt-4o-mini")).toBeCloseTo((1000 * 0.15 + 100 * 0.6) / 1e6, 12);
  });

  test.each(providerNames.flatMap((name) => providers[name].models.map((model) => `${name}/${model}`)))(
    "is known for %s, which is recommended",
    async (id) => {
      const config = readConfig({ MODEL: id, MODEL_API_KEY: "k" });
      const usage = { inputTokens: { total: 1000 }, outputTokens: { total: 100 } };
      const endpoint = resolveEndpoint({ config, id, subject: "MODEL" });
      expect((await priceUsage({ endpoint, usage, prices: {} })).costUsd).toBeGreaterThan(0);
    },
  );

  test("is what OpenRouter says that it charged", async () => {
    const usage = { prompt_tokens: 1000, completion_tokens: 100, cost: 0.25 };
    expect(await costOf("openrouter/new/model", {}, [{ choices: [{ delta: {}, finish_reason: "stop" }], usage }])).toBe(
      0.25,
    );
  });

  test("MODEL_PRICES overrides it", async () => {
    const MODEL_PRICES = '{"openai/gpt-4o-mini": {"input": 2, "output": 10}}';
    expect(await costOf("openai/gpt-4o-mini", { MODEL_PRICES })).toBe(0.003);
  });

  test("is unknown for an unlisted model, or without token counts", async () => {
    expect(await costOf("openai/unheard-of")).toBeNull();
    expect(await costOf("ollama/gpt-4o-mini")).toBeNull();
    expect(await costOf("openai/gpt-4o-mini", {}, [{ choices: [{ delta: {}, finish_reason: "stop" }] }])).toBeNull();
  });

  test("one unknown part makes a sum unknown", () => {
    const known = { inputTokens: 1, outputTokens: 2, costUsd: 0.5 };
    expect(sumUsage([known, { ...known, costUsd: null }])).toEqual({ inputTokens: 2, outputTokens: 4, costUsd: null });
  });
});
