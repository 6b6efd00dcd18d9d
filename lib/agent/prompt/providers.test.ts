// A conversation can always go on. The servers here refuse what each provider documents that it refuses.

import { afterEach, describe, expect, test, vi } from "vitest";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";
import { startStrictProviders, strictModels } from "@/testing/strict-providers/start-strict-providers";

const everyModel = [...strictModels, "offline"];
const claudes = strictModels.filter((id) => id.includes("claude"));

async function startChat(model, { think, options, tools, env } = {}) {
  const providers = await startStrictProviders(think, options);
  const chat = await startAgent({ env: { ...providers.env, ...env }, options: { model }, tools });
  const change = (settings) => chat.agent.update(chat.id, settings);
  async function propose(text) {
    const asked = await chat.say(text);
    expect(asked).toMatchObject({ error: null, status: "awaiting_approval" });
    return asked.calls.at(-1);
  }
  async function finish(call) {
    const done = await chat.approve(call);
    expect(done).toMatchObject({ error: null, answer: { ended: "answered" } });
    return done;
  }
  const sum = async (text) => finish(await propose(text));
  return { ...chat, providers, change, propose, finish, sum };
}

afterEach(() => vi.useRealTimers());

describe.each(everyModel)("from %s", (from) => {
  test("to every other model and back, between turns and while a card waits", async () => {
    const chat = await startChat(from);
    for (const to of everyModel.filter((id) => id !== from)) {
      const { id } = await chat.agent.create({ model: from });
      const switchTo = (model) => chat.agent.update(id, { model });
      const propose = async (text) => (await chat.say(text, id)).calls.at(-1);
      const approve = (call) => chat.decide(call, { decision: "approve" }, id);

      const first = await propose("1 + 2");
      await switchTo(to);
      expect(await approve(first), to).toMatchObject({ error: null, answer: { results: [{ result: 3 }] } });
      const second = await approve(await propose("3 + 4"));
      expect(second, to).toMatchObject({ error: null, answer: { results: [{ result: 7 }] } });
      await switchTo(from);
      const third = await approve(await propose("5 + 6"));
      expect(third, to).toMatchObject({ error: null, answer: { results: [{ result: 11 }] } });
    }
    // Only a proxy that hides signatures in its ids cannot be satisfied beforehand, and so is stepped down for.
    expect(
      chat.providers.refusals.filter((refusal) => !/^openai-compatible: .*thought_signature/.test(refusal)),
    ).toEqual([]);
  }, 60_000);
});

describe.each(strictModels)("%s goes on, and is never refused,", (model) => {
  test("after midnight, and after a toolkit is switched off, in the middle of a turn too", async () => {
    vi.useFakeTimers({ toFake: ["Date"], now: new Date("2030-01-01T23:59:00Z") });
    const chat = await startChat(model);
    await chat.sum("1 + 2");
    const overnight = await chat.propose("3 + 4");
    vi.setSystemTime(new Date("2030-01-02T00:01:00Z"));
    await chat.finish(overnight);
    const waiting = await chat.propose("5 + 6");
    await chat.change({ switches: { toolkits: { currency: false } } });
    await chat.finish(waiting);
    await chat.sum("7 + 8");
    expect(chat.providers.requests.at(-1).tools).not.toHaveProperty("convert");
    expect(chat.providers.refusals).toEqual([]);
  });

  test("after Try it, a rejection, a card left behind, Stop, and half an emoji", async () => {
    const chat = await startChat(model);
    await chat.agent.tryTool(chat.id, "add", { a: 1, b: 1 });
    await chat.approve((await chat.agent.settled(chat.id)).calls[0]);
    await chat.reject(await chat.propose("1 + 2"), "No.");
    await chat.propose("3 + 4");
    await chat.propose("5 + 6");
    await chat.agent.stop(chat.id);
    await chat.say("Thanks \ud83d");
    await chat.sum("7 + 8");
    expect(chat.providers.refusals).toEqual([]);
  });

  test("after load_tools and a repaired call", async () => {
    const tools = Array.from({ length: 31 }, (_, index) => recordingTool({ name: `pay_${index}` }).tool);
    const turn = [
      { call: { name: "load_tools", input: { names: ["pay_7"] } } },
      { call: { name: "pay_7", input: { amount: -1 } } },
      { call: { name: "pay_7", input: { amount: 1 } } },
      { text: ["Paid."] },
    ];
    const script = [...turn, ...turn];
    const chat = await startChat(model, { tools, think: () => script.shift() });
    await chat.sum("Pay.");
    await chat.sum("Pay again.");
    expect([script, chat.providers.refusals]).toEqual([[], []]);
  });

  test("with tools whose schemas it would not take as they are, and the original judges the arguments", async () => {
    const day = { type: "string", format: "date" };
    const schema = {
      $defs: { day },
      properties: { tags: { type: "array" } },
      anyOf: [
        {
          properties: { "DateSent<": { $ref: "#/$defs/day" }, "DateSent>": { allOf: [day] } },
          required: ["DateSent<"],
        },
        { properties: { sid: { oneOf: [{ type: "string" }, { type: "integer" }] } }, required: ["sid"] },
      ],
    };
    const { tool, runs } = recordingTool();
    const list = { ...tool, name: "list", input: fromJsonSchema(schema), output: null };
    const script = [
      () => ({ call: { name: "list", input: {} } }),
      ({ tools }) => {
        const [, before, after] = Object.keys(tools.list.properties);
        return { call: { name: "list", input: { [before]: "2030-02-01", [after]: "2030-01-01" } } };
      },
      () => ({ text: ["Listed."] }),
    ];
    const env = { MODEL: model, MODEL_CONTEXT_TOKENS: "32768" };
    const chat = await startChat(model, { tools: [list], env, think: (asked) => script.shift()(asked) });
    await chat.sum("List January.");
    expect(runs).toEqual([{ "DateSent<": "2030-02-01", "DateSent>": "2030-01-01" }]);
    expect((await chat.events("reply"))[0].problems).toEqual([expect.stringContaining("invalid")]);
    expect(chat.providers.refusals).toEqual([]);
  });
});

test.each(strictModels)("%s is asked for each kind of record in a way that it takes", async (model) => {
  const chat = await startChat(model, { think: () => ({ text: ['{"colour": "teal"}'] }) });
  const list = {
    type: "array",
    uniqueItems: true,
    items: { oneOf: [{ type: "string", minLength: 2 }, { type: "integer" }] },
  };
  for (const schema of ["order", "invoice", "person", "any", list]) {
    expect((await chat.runtime.extractions.create({ text: "Colour: teal", schema, model })).error).toBeNull();
  }
  expect(chat.providers.refusals).toEqual([]);
});

describe.each(claudes)("%s", (model) => {
  test("gets its thinking back for as long as nothing before it has changed, and the trace says when not", async () => {
    const chat = await startChat(model);
    const blocksSent = () => JSON.stringify(chat.providers.requests.at(-1).body).split('"signature"').length - 1;
    await chat.sum("1 + 2");
    await chat.sum("3 + 4");
    expect(blocksSent()).toBe(3);
    await chat.change({ switches: { toolkits: { currency: false } } });
    await chat.sum("5 + 6");
    expect(blocksSent()).toBe(1);
    expect((await chat.events("reply")).at(-1).reply.adaptations).toEqual([expect.stringContaining("thinking")]);
  });
});

describe("what cannot be known beforehand is stepped down for", () => {
  test("Gemini's own signatures go back through OpenRouter, and another model's call is told in words", async () => {
    const chat = await startChat("openrouter/google/gemini-4-hydrogen", { options: { takesStandIn: false } });
    await chat.sum("1 + 2");
    expect(chat.providers.refusals).toEqual([]);

    await chat.change({ model: "offline" });
    const call = await chat.propose("3 + 4");
    await chat.change({ model: "openrouter/google/gemini-4-hydrogen" });
    await chat.finish(call);
    expect(chat.providers.requests.at(-1).text).toMatch(/From the tool add.*"result":7/);
    await chat.sum("5 + 6");
    expect(chat.providers.requests.at(-1).body.messages.at(-1).role).toBe("tool");
  });

  test("reasoning that was encrypted under another key is left out", async () => {
    const chat = await startChat("openai/gpt-6-luna");
    await chat.sum("1 + 2");
    chat.providers.options.seal = "another organisation's";
    await chat.sum("3 + 4");
    expect((await chat.events("retry"))[0].reason).toMatch(/Leaving out earlier reasoning.*could not be verified/);
  });

  test.each([
    [
      "ids",
      "Tool call IDs should be alphanumeric strings with length 9!",
      ({ tool_call_id: id = "" }) => id.length > 9,
    ],
    ["calls", "The reasoning_content in the thinking mode must be passed back", ({ tool_calls }) => tool_calls],
    ["calls", "Conversation roles must alternate user/assistant", ({ role }) => role === "tool"],
  ])("the same model behind another server, which refuses its earlier %s: %s", async (_, message, isRefused) => {
    const chat = await startAgent({
      script({ messages }, index) {
        if (messages.some(isRefused)) return { status: 400, body: { error: { message } } };
        return index === 0 ? calling("add", { a: 1, b: 2 }, { id: "call_of_another_server" }) : { text: "3" };
      },
    });
    expect(await chat.approve((await chat.say("add")).calls[0])).toMatchObject({ error: null, answer: { text: "3" } });
    expect(await chat.say("again")).toMatchObject({ error: null });
  });

  test("a schema that a server cannot turn into a grammar moves into the description", async () => {
    const refusal = {
      status: 400,
      body: { error: { message: "JSON schema conversion failed: unrecognized keyword" } },
    };
    const isRefused = ({ tools }) => tools.some((tool) => JSON.stringify(tool.function.parameters).includes("Minimum"));
    const chat = await startAgent({
      tools: [recordingTool().tool],
      script: (body) => (isRefused(body) ? refusal : { text: "Hi." }),
    });
    await chat.say("one");
    expect(await chat.say("two")).toMatchObject({ answer: { text: "Hi." } });
    expect(chat.requests).toHaveLength(3);
    expect(chat.requests[2].tools.find((tool) => tool.function.name === "pay").function).toMatchObject({
      description: expect.stringContaining("exclusiveMinimum"),
      parameters: { properties: { amount: { type: "number" } }, required: ["amount"] },
    });
  });
});

describe("the output limit", () => {
  const needing =
    (tokens) =>
    ({ outputLimit = Infinity }) =>
      outputLimit >= tokens ? { text: ["Whole."] } : { text: ["Wh"], end: "length" };
  const limitsOf = (chat) => chat.providers.requests.map(({ outputLimit }) => outputLimit);

  test.each(strictModels)("is sent to %s, and raised once", async (model) => {
    const chat = await startChat(model, { think: () => ({ text: ["Wh"], end: "length" }) });
    expect((await chat.say("Write.")).answer).toMatchObject({ ended: "cut_off", text: "Wh" });
    const [first] = limitsOf(chat);
    expect(limitsOf(chat)).toEqual([first, first * 4]);
    expect((await chat.events("reply"))[0].reply.usage.outputTokens).toBe(200);
    expect(chat.providers.refusals).toEqual([]);
  });

  test("is raised only as far as Groq's free tier allows, and lowered to make room for a long message", async () => {
    const chat = await startChat("groq/openai/gpt-oss-120b", {
      think: needing(4500),
      options: { tokensPerMinute: 8000 },
    });
    expect((await chat.say("Write.")).answer.text).toBe("Whole.");
    expect((await chat.say("word ".repeat(3000))).answer).toMatchObject({ ended: "cut_off", text: "Wh" });
    expect(limitsOf(chat).map((limit) => Math.sign(limit - 4096))).toEqual([0, 1, -1]);
  });

  test("is left to a server whose window is too small for it", async () => {
    const chat = await startChat("openai-compatible/mistral", { think: needing(1), options: { window: 8192 } });
    expect((await chat.say("Write.")).answer.text).toBe("Whole.");
  });

  test("ends an extraction, or a call, that is cut off twice, with no repair", async () => {
    const cutOff = { ...calling("add", '{"a": 1, "b'), text: '{"order_id": "K', finish: "length" };
    const chat = await startAgent({ script: () => cutOff });
    expect((await chat.runtime.extractions.create({ text: "Order K-7" })).problems[0].message).toMatch(/truncated/);
    expect(chat.requests).toHaveLength(2);
    expect((await chat.say("add")).error.message).toMatch(/cut off at its limit/);
    expect(chat.requests).toHaveLength(4);
  });
});

describe("Ollama's window", () => {
  const long = `Order K-7: ${"1x Lamp ($20), ".repeat(2700)}`;
  const extract = (chat) => chat.runtime.extractions.create({ text: long, model: "ollama/qwen3" });

  test("is named, with its settings, instead of sending a text that would be cut", async () => {
    const chat = await startChat("ollama/qwen3");
    const named = {
      code: "context_overflow",
      message: expect.stringMatching(/4,096.*OLLAMA_CONTEXT_LENGTH.*MODEL_CONTEXT_TOKENS/),
    };
    expect(await extract(chat)).toMatchObject({ status: "failed", error: named });
    expect((await chat.say(long)).error).toMatchObject(named);
    expect(chat.providers.requests).toEqual([]);
    await chat.sum("1 + 2");
  });

  test("is noticed when it is smaller than the setting says", async () => {
    const chat = await startChat("ollama/qwen3", { env: { MODEL: "ollama/qwen3", MODEL_CONTEXT_TOKENS: "32768" } });
    expect((await extract(chat)).error.message).toMatch(/read only 4,096 tokens.*OLLAMA_CONTEXT_LENGTH/);
    chat.providers.options.window = 32_768;
    expect((await extract(chat)).error).toBeNull();
  });

  test("gets a catalogue of tools whose schemas would fill it", async () => {
    const wordy = (name) => recordingTool({ name, description: `Pays. ${"And more. ".repeat(700)}` }).tool;
    const chat = await startChat("ollama/qwen3", { tools: [wordy("pay"), wordy("refund")] });
    await chat.sum("1 + 2");
    expect(Object.keys(chat.providers.requests[0].tools)).toEqual(["load_tools"]);
  });
});
