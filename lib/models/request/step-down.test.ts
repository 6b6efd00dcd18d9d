import { describe, expect, test } from "vitest";
import type { JsonSchema } from "@/lib/json/schema/schema";
import { textOf } from "../model";
import { setUpModel } from "../testing/set-up-model";
import { streamed, whole } from "../testing/start-provider";
import { anthropicEvents, chatBody, chatEvents, googleEvents, responsesEvents, wires } from "../testing/wires";

const schema: JsonSchema = { type: "object", properties: { colour: { type: "string", minLength: 1 } } };
const output = { name: "paint", schema };
const json = { text: ['{"colour":"teal"}'] };
const answer = streamed(chatEvents(json));
const refusal = (message: string, status = 400) => whole({ error: { message, type: "invalid_request_error" } }, status);
const strict = {
  strict: true,
  schema: {
    type: "object",
    properties: { colour: { anyOf: [{ type: "string" }, { type: "null" }] } },
    required: ["colour"],
    additionalProperties: false,
  },
};

describe("what is sent at first", () => {
  test.each([
    ["openai/gpt-6-luna", responsesEvents, { store: false, text: { format: strict } }, false],
    ["openai/gpt-4.1-mini", chatEvents, { store: false, response_format: { json_schema: strict } }, true],
    ["gemini/gemini-3.8-flash", googleEvents, { generationConfig: { responseJsonSchema: { type: "object" } } }, false],
    ["anthropic/claude-sonnet-5-5", anthropicEvents, { output_config: { format: { type: "json_schema" } } }, false],
    ["openrouter/openai/gpt-oss-120b", chatEvents, { provider: { require_parameters: true } }, true],
    [
      "ollama/qwen3:4b",
      chatEvents,
      { messages: [{ content: expect.stringContaining('"colour"') }, { content: "Hello" }] },
      true,
    ],
  ])("%s", async (id, events, sent, hasTemperature) => {
    const route = wires.find((wire) => wire.id === id)?.route;
    const { ask, requests } = await setUpModel({ id, route, responses: [streamed(events(json))] });
    expect(await ask({ output })).toMatchObject({
      parts: [{ text: json.text[0] }],
      structured: { mode: "json_schema" },
    });
    expect(requests).toMatchObject([{ body: sent }]);
    expect(JSON.stringify(requests[0]?.body).includes('"temperature":0.2')).toBe(hasTemperature);
  });

  test.each([
    ["groq/openai/gpt-oss-20b", { type: "json_schema", json_schema: strict }],
    ["groq/llama-3.3-70b-versatile", { type: "json_object" }],
  ])("%s is asked without streaming", async (id, format) => {
    const { ask, requests, shown } = await setUpModel({ id, responses: [whole(chatBody("{}"))] });
    await ask({ output });
    expect(requests[0]?.body.response_format).toMatchObject(format);
    expect(requests[0]?.body.stream).toBeUndefined();
    expect(shown).toEqual(["{}"]);
  });

  test("a schema with free keys goes as it is, not strict", async () => {
    const map: JsonSchema = { type: "object", additionalProperties: { type: "number" } };
    const { ask, requests } = await setUpModel({ responses: [answer] });
    await ask({ output: { name: "my prices", schema: map } });
    expect(requests[0]?.body.response_format).toMatchObject({
      json_schema: { name: "my_prices", strict: false, schema: map },
    });
  });

  test.each(['{"extracted_value":[1,2]}', '```json\n{"extracted_value":[1,2]}\n```', "[1,2]"])(
    "a list is asked for inside an object, and %j comes back bare",
    async (text) => {
      const { ask, requests } = await setUpModel({ responses: [streamed(chatEvents({ text: [text] }))] });
      const reply = await ask({ output: { name: "list", schema: { type: "array", items: { type: "number" } } } });
      expect(textOf(reply.parts)).toBe("[1,2]");
      expect(requests[0]?.body.response_format).toMatchObject({ json_schema: { schema: { type: "object" } } });
    },
  );
});

describe("stepping down", () => {
  const formatsOf = (requests: { body: Record<string, unknown> }[]) =>
    requests.map(({ body }) => (body.response_format as { type: string } | undefined)?.type);

  test("goes from schema to object to prompt, says so, and remembers", async () => {
    const no = refusal("response_format is not supported by this model");
    const { ask, requests, retries } = await setUpModel({ id: "openai/x", responses: [no, no, answer] });
    const reply = await ask({ output });
    await ask({ output: { name: "other", schema: { type: "array" } } });
    expect(formatsOf(requests)).toEqual(["json_schema", "json_object", undefined, undefined]);
    expect(retries).toMatchObject([
      { kind: "step_down", reason: expect.stringMatching(/json_schema to a JSON object.*not supported/) },
      { kind: "step_down", reason: expect.stringContaining("prompt alone") },
    ]);
    expect(reply.structured).toMatchObject({ mode: "prompt", addedInstructions: expect.stringContaining('"colour"') });
    expect(JSON.stringify(requests[1]?.body.messages)).toMatch(/Be brief.*JSON.*colour/);
  });

  test("one refused schema does not weaken the others", async () => {
    const { ask, requests } = await setUpModel({ responses: [refusal("JSON schema conversion failed", 500), answer] });
    await ask({ output });
    await ask({ output });
    await ask({ output: { name: "other", schema: { type: "array" } } });
    expect(formatsOf(requests)).toEqual(["json_schema", "json_object", "json_object", "json_schema"]);
  });

  test("a server without JSON mode keeps its schemas", async () => {
    const no = whole({ error: "'response_format.type' must be 'json_schema' or 'text'" }, 400);
    const { ask, requests } = await setUpModel({ responses: [no, answer] });
    await ask({ output: { name: "any" } });
    await ask({ output });
    expect(formatsOf(requests)).toEqual(["json_object", undefined, "json_schema"]);
  });

  test.each([
    ["gemini/gemini-3.8-flash", "Request contains an invalid argument.", googleEvents, "json_object"],
    ["anthropic/claude-sonnet-5-5", "output_config.format: too many union types", anthropicEvents, "prompt"],
  ])("works on %s", async (id, message, events, mode) => {
    const { ask, requests } = await setUpModel({ id, responses: [refusal(message), streamed(events(json))] });
    expect((await ask({ output })).structured?.mode).toBe(mode);
    expect(JSON.stringify(requests[1]?.body)).toContain("It must fit this JSON Schema");
  });

  test("a property's name is not taken for a parameter's", async () => {
    const { ask, requests } = await setUpModel({
      responses: [refusal("Invalid schema: 'temperature' has no type"), answer],
    });
    await ask({ output });
    expect(requests[1]?.body).toMatchObject({ temperature: 0.2, response_format: { type: "json_object" } });
  });

  test("a server that cannot stream JSON still streams the chat", async () => {
    const { ask, requests } = await setUpModel({
      responses: [refusal("response_format does not support streaming"), answer],
    });
    await ask({ output });
    await ask();
    expect(requests.map(({ body }) => body.stream)).toEqual([true, undefined, true]);
    expect(formatsOf(requests)[1]).toBe("json_schema");
  });

  test("an unrelated refusal is not probed", async () => {
    const { ask, requests } = await setUpModel({ responses: [refusal("Roles must alternate")] });
    await expect(ask({ output })).rejects.toMatchObject({ code: "request_refused" });
    expect(requests).toHaveLength(1);
  });

  test.each(["temperature", "store", "stream_options", "stream"])(
    "a refused %s is left out from then on",
    async (name) => {
      const responses = [refusal(`Unsupported parameter: '${name}'`), whole(chatBody("Hi"))];
      const { ask, requests, retries } = await setUpModel({ id: "openai/x", responses });
      await ask();
      await ask();
      expect(requests.map(({ body }) => name in body)).toEqual([true, false, false]);
      expect(retries).toHaveLength(1);
    },
  );

  test("refused reasoning is left out of the history", async () => {
    const { ask, requests } = await setUpModel({ responses: [refusal("'reasoning_content' is unsupported"), answer] });
    await ask({
      prompt: [
        {
          role: "assistant",
          content: [
            { type: "reasoning", text: "Hmm" },
            { type: "text", text: "Hi" },
          ],
        },
      ],
    });
    expect(requests.map(({ body }) => JSON.stringify(body).includes("Hmm"))).toEqual([true, false]);
  });

  test("a stand-in for OpenAI is asked on Chat Completions, and on Responses if it insists", async () => {
    const responses = [refusal("This model is only supported in v1/responses", 404), streamed(responsesEvents(json))];
    const { ask, requests } = await setUpModel({ id: "openai/gpt-6-luna", responses });
    await ask();
    await ask();
    expect(requests.map(({ path }) => path)).toEqual(["/v1/chat/completions", "/v1/responses", "/v1/responses"]);
  });
});
