import { describe, expect, test } from "vitest";
import { setUpModel, testKey } from "../testing/set-up-model";
import { type Responder, streamed, whole } from "../testing/start-provider";
import { anthropicEvents, chatChunk, chatEvents, googleEvents, responsesEvents } from "../testing/wires";
import { retryAfterOf, retryWait } from "./retry-wait";

const [openai, groq, gemini, anthropic] = [
  "openai/gpt-6-luna",
  "groq/llama-3.3-70b-versatile",
  "gemini/gemini-2.0-flash",
  "anthropic/claude-2",
];
const local = "openai-compatible/local";
const failure = (status: number, error: object, headers?: Record<string, string>) => whole({ error }, status, headers);
const hello = { text: ["Hello"] };
const quotaFailure = (quotaId: string) =>
  failure(429, {
    code: 429,
    status: "RESOURCE_EXHAUSTED",
    message: "You exceeded your current quota.",
    details: [{ violations: [{ quotaId }] }, { retryDelay: "0.02s" }],
  });

describe("faults that waiting cannot mend fail at once", () => {
  test.each<[string, string, Responder, RegExp]>([
    ["bad_key", gemini, failure(400, { message: "No.", details: [{ reason: "API_KEY_INVALID" }] }), /API key/],
    ["bad_key", local, whole("Forbidden", 403), /MODEL_API_KEY/],
    ["quota_exhausted", openai, failure(429, { message: "No.", type: "insufficient_quota" }), /Add credit/],
    ["quota_exhausted", openai, failure(429, { message: "No.", code: "project_spend_limit_exceeded" }), /quota/],
    ["quota_exhausted", openai, streamed([{ error: { message: "No.", code: "credit_balance_exhausted" } }]), /quota/],
    ["quota_exhausted", "openrouter/a/b", failure(402, { message: "No.", code: 402 }), /quota/],
    ["quota_exhausted", "openrouter/a/b", failure(200, { message: "No.", code: 402 }), /quota/],
    ["quota_exhausted", gemini, quotaFailure("GenerateRequestsPerDayPerProjectPerModel-FreeTier"), /quota/],
    ["quota_exhausted", groq, failure(429, { message: "Rate limit reached on tokens per day (TPD)" }), /quota/],
    ["quota_exhausted", anthropic, failure(400, { message: "Your credit balance is too low." }), /quota/],
    ["unknown_model", groq, failure(404, { message: "Gone.", code: "model_not_found" }), /groq\/openai\/gpt-oss-120b/],
    ["unknown_model", groq, failure(400, { message: "Gone.", code: "model_decommissioned" }), /retired/],
    [
      "unknown_model",
      "groq/openai/gpt-oss-120b",
      failure(404, { code: "model_not_found" }),
      /as groq\/openai\/gpt-oss-20b/,
    ],
    ["unknown_model", gemini, failure(404, { message: "models/gemini-2.0-flash is not found" }), /gemini-4-hydrogen/],
    ["unknown_model", anthropic, failure(404, { type: "not_found_error", message: "model: claude-2" }), /sonnet-5-5/],
    ["unknown_model", "ollama/x", whole({ error: 'model "x" not found' }, 404), /ollama pull x/],
    ["context_overflow", openai, failure(400, { message: "No.", code: "context_length_exceeded" }), /too long/],
    [
      "context_overflow",
      groq,
      failure(413, { message: "Too large per minute", code: "rate_limit_exceeded" }),
      /too long/,
    ],
    ["context_overflow", anthropic, failure(400, { message: "prompt is too long: 9 tokens > 8 maximum" }), /too long/],
    [
      "context_overflow",
      local,
      failure(400, { message: "No.", type: "exceed_context_size_error" }),
      /MODEL_CONTEXT_TOKENS/,
    ],
    ["rate_limited", local, failure(429, { message: "Later." }, { "retry-after": "3600" }), /in 60 minutes/],
    ["request_refused", local, failure(404, { message: "File Not Found", type: "not_found_error" }), /MODEL_BASE_URL/],
    ["request_refused", local, failure(500, { message: "tools param requires --jinja flag" }), /calls tools/],
    ["request_refused", local, whole("404 page not found", 404), /MODEL_BASE_URL/],
    ["request_refused", local, whole("<html></html>", 200, { "content-type": "text/html" }), /web page/],
    ["request_refused", local, whole({ error: "Unexpected endpoint or method." }), /Check MODEL_BASE_URL/],
    ["request_refused", local, whole({ error: { message: "Unknown route" } }), /Check MODEL_BASE_URL/],
    ["request_refused", local, whole({ status: "ok" }), /Check MODEL_BASE_URL/],
    ["request_refused", anthropic, failure(400, { message: "tools.3.name: too long" }), /switch that off/],
    ["request_refused", "ollama/x", failure(400, { message: "x does not support tools" }), /calls tools/],
    ["request_refused", local, whole({ detail: [{ msg: "Roles must alternate" }] }, 422), /Roles must alternate/],
  ])("%s from %s (%#)", async (code, id, response, message) => {
    const { ask, requests } = await setUpModel({ id, responses: [response] });
    await expect(ask()).rejects.toMatchObject({ name: "ModelError", code, message: expect.stringMatching(message) });
    expect(requests).toHaveLength(1);
  });

  test("https:// to a plain server", async () => {
    const { url } = await setUpModel({ responses: [] });
    const { ask, retries } = await setUpModel({ responses: [], env: { MODEL_BASE_URL: url.replace("http", "https") } });
    await expect(ask()).rejects.toThrow(/does not speak HTTPS.*with http:\/\/ instead\.$/);
    expect(retries).toEqual([]);
  });

  test("a quota error in a Responses stream", async () => {
    const error = {
      type: "error",
      sequence_number: 1,
      error: { type: "insufficient_quota", code: "x", message: "No." },
    };
    const responses = [streamed([responsesEvents(hello)[0], error])];
    const { ask, requests } = await setUpModel({ id: openai, route: "/responses", responses });
    await expect(ask()).rejects.toMatchObject({ code: "quota_exhausted" });
    expect(requests).toHaveLength(1);
  });
});

describe("faults that may pass", () => {
  const overloaded = { type: "error", error: { type: "overloaded_error", message: "Overloaded" } };

  test.each<[string, Responder, object[]]>([
    [anthropic, whole(overloaded, 529), anthropicEvents(hello)],
    [anthropic, streamed([overloaded]), anthropicEvents(hello)],
    [anthropic, streamed([...anthropicEvents(hello).slice(0, 3), overloaded]), anthropicEvents(hello)],
    [local, streamed([chatChunk({ content: "He" }), { error: { code: 502, message: "Upstream" } }]), chatEvents(hello)],
    [local, streamed([chatChunk({ content: "He" }), "{broken"]), chatEvents(hello)],
    [local, whole("<h1>Bad gateway</h1>", 502, { "content-type": "text/html" }), chatEvents(hello)],
    [local, (response) => response.destroy(), chatEvents(hello)],
  ])("are retried on %s (%#)", async (id, fault, events) => {
    const { ask, retries } = await setUpModel({ id, responses: [fault, streamed(events)] });
    expect(await ask()).toMatchObject({ parts: [{ text: "Hello" }] });
    expect(retries).toMatchObject([{ kind: "fault" }]);
  });

  test("Gemini's limit per minute is waited out for as long as it says", async () => {
    const responses = [
      quotaFailure("GenerateRequestsPerMinutePerProjectPerModel-FreeTier"),
      streamed(googleEvents(hello)),
    ];
    const { ask, retries } = await setUpModel({ id: gemini, responses });
    await ask();
    expect(retries).toMatchObject([{ kind: "fault", waitMs: 20 }]);
  });

  test("retries end, and neither they nor the error repeat the key", async () => {
    const message = `${"x".repeat(390)} ${testKey}`;
    const { ask, retries } = await setUpModel({ responses: [failure(500, { message }, { "retry-after": "0" })] });
    const error = await ask().catch((error) => error);
    expect(error).toMatchObject({ code: "model_unavailable", message: expect.stringContaining("tried 4 times") });
    expect(JSON.stringify([error.message, retries])).not.toContain("sk-");
  });

  test("a server that never answers times out", async () => {
    const { ask, retries } = await setUpModel({ responses: [() => {}], env: { MODEL_TIMEOUT_MS: "50" } });
    await expect(ask()).rejects.toMatchObject({ code: "model_timeout" });
    expect(retries).toHaveLength(2);
  });

  test("a server that is down is named, and the wait can be stopped", async () => {
    const { ask, close, url } = await setUpModel({ responses: [] });
    await close();
    const stop = new AbortController();
    const asking = ask({ signal: stop.signal, onRetry: ({ reason }) => stop.abort(reason) });
    await expect(asking).rejects.toContain(`${new URL(url).origin} could not be reached`);
  });
});

describe("waits", () => {
  test.each([
    [{ "retry-after-ms": "250", "retry-after": "9" }, "", 250],
    [{ "retry-after": "1.5" }, "", 1500],
    [{ "retry-after": "Wed, 21 Oct 2015 07:28:00 GMT" }, "", 0],
    [{ "retry-after": "soon" }, "", undefined],
    [{}, "Please try again in 1m2.5s.", 62_500],
    [{}, "Please try again in 340ms.", 340],
  ])("%o %s is %s ms", (headers, body, waitMs) => {
    expect(retryAfterOf(headers, body)).toBe(waitMs);
  });

  test("grow, and are bounded in total", () => {
    expect(retryWait({ kind: "server", message: "" }, [])).toBeLessThanOrEqual(625);
    expect(retryWait({ kind: "server", message: "" }, [500, 1000])).toBeGreaterThanOrEqual(1500);
    expect(retryWait({ kind: "rate_limit", message: "", retryAfterMs: 50_000 }, [50_000, 50_000])).toBeUndefined();
  });
});
