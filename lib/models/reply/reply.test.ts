import type { LanguageModelV4Prompt } from "@ai-sdk/provider";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import type { ModelReply } from "../model";
import { setUpModel } from "../testing/set-up-model";
import { type Responder, streamed, toEvent, whole } from "../testing/start-provider";
import * as wire from "../testing/wires";
import { hideThinking } from "./thinking";

const { chatChunk, chatEvents } = wire;
const groq = "groq/openai/gpt-oss-120b";
const call = { name: "add", input: { a: 1 } };
const replyTo = async (response: Responder, id?: string, route?: string) =>
  (await setUpModel({ id, route, responses: [response] })).ask();

describe("tool calls", () => {
  const callsIn = async (...deltas: object[]) =>
    replyTo(streamed([...deltas.map((delta) => chatChunk({ tool_calls: [delta] })), chatChunk({}, "stop")]));

  test("survive without an id, an index or arguments", async () => {
    const reply = await callsIn(
      { function: { name: "a", arguments: "" } },
      { function: { name: "b", arguments: '{"x":1}' } },
    );
    expect(reply).toMatchObject({
      finish: "tool_calls",
      parts: [
        { tool: "a", rawArguments: "{}", providerCallId: expect.stringMatching(/./) },
        { tool: "b", rawArguments: '{"x":1}' },
      ],
    });
  });

  test("keep broken arguments as they came", async () => {
    const reply = await callsIn({ index: 0, id: "1", function: { name: "a", arguments: "{a: 1," } });
    expect(reply.parts).toMatchObject([{ rawArguments: "{a: 1," }]);
  });

  test("are malformed without a name", async () => {
    expect(await callsIn({ index: 0, id: "1", function: { arguments: "{}" } })).toMatchObject({ finish: "malformed" });
  });
});

describe("endings", () => {
  const thrownAway = (code: string) => ({
    error: { message: "Failed to generate.", type: "invalid_request_error", code, failed_generation: "<add 1>" },
  });

  test.each([
    whole(thrownAway("tool_use_failed"), 400),
    whole(thrownAway("json_validate_failed"), 400),
    streamed([chatChunk({ reasoning: "Hmm" }), thrownAway("tool_use_failed")]),
    streamed([thrownAway("json_validate_failed")]),
  ])("a generation that Groq threw away is malformed (%#)", async (response) => {
    expect(await replyTo(response, groq)).toMatchObject({
      finish: "malformed",
      finishDetail: "Failed to generate.",
      parts: [{ type: "text", text: "<add 1>" }],
    });
  });

  test("so is Gemini's malformed call", async () => {
    const response = streamed([wire.googleChunk([], "MALFORMED_FUNCTION_CALL")]);
    expect(await replyTo(response, "gemini/x")).toMatchObject({ finish: "malformed" });
  });

  const refusalDelta = { type: "response.refusal.delta", item_id: "m", output_index: 0, delta: "I cannot." };
  const stop = { stop_reason: "refusal", stop_details: { type: "refusal", explanation: "I cannot." } };
  test.each([
    ["openai/x", "/chat", [chatChunk({ refusal: "I cannot." }, "stop")]],
    [
      "openai/x",
      "/responses",
      wire.responsesEvents({}, wire.responsesItem({ type: "message", id: "m" }, [refusalDelta])),
    ],
    ["anthropic/x", "/messages", wire.anthropicEvents({}, [], stop)],
  ])("a refusal from %s on %s is named", async (id, route, events) => {
    expect(await replyTo(streamed(events), id, route)).toMatchObject({ finish: "refusal", finishDetail: "I cannot." });
  });

  test("a server that ignores `stream` is understood without a second request", async () => {
    const { ask, requests } = await setUpModel({ responses: [whole(wire.chatBody("Hi"))] });
    expect(await ask()).toMatchObject({ finish: "stop", parts: [{ text: "Hi" }] });
    expect(requests).toHaveLength(1);
  });

  test.each([
    [/repeating itself/, () => "and so on, ".repeat(20)],
    [/after 4 s/, (count: number) => `${count} `],
    [/2,000,000 characters/, (count: number) => `${count}`.padEnd(700_000)],
  ])("a model that never stops is cut short, and hung up on: %s", async (detail, piece) => {
    const hungUp = Promise.withResolvers();
    const endless: Responder = (response) => {
      let count = 0;
      const timer = setInterval(() => response.write(toEvent(chatChunk({ content: piece(count++) }))), 2);
      response.on("close", () => hungUp.resolve(clearInterval(timer)));
    };
    const env = detail.source.includes("characters") ? {} : { MODEL_TIMEOUT_MS: "400" };
    const { ask } = await setUpModel({ responses: [endless], env });
    expect(await ask()).toMatchObject({ finish: "length", finishDetail: expect.stringMatching(detail) });
    await hungUp.promise;
  });
});

describe("thinking", () => {
  test.each([
    [
      ["\n<thi", "nk>Hmm</th", "ink>\n\nHi"],
      [
        { type: "reasoning", text: "Hmm" },
        { type: "text", text: "Hi" },
      ],
    ],
    [
      ["Hmm\n</think>\nHi"],
      [
        { type: "reasoning", text: "Hmm" },
        { type: "text", text: "Hi" },
      ],
    ],
    [["<think>Hmm"], [{ type: "reasoning", text: "Hmm" }]],
    [['{"tag":"<think>a</think>"}'], [{ type: "text", text: '{"tag":"<think>a</think>"}' }]],
  ])("%j", async (text, parts) => {
    expect((await replyTo(streamed(chatEvents({ text })))).parts).toEqual(parts);
  });

  test("is never streamed as text, however it is split", () => {
    const text = " <think>a < b</think>\n<b>Hi</b> there";
    fc.assert(
      fc.property(fc.array(fc.nat(text.length)), (cuts) => {
        let shown = "";
        const write = hideThinking((delta) => {
          shown += delta;
        });
        const ends = [...cuts.sort((a, b) => a - b), text.length];
        for (const [index, end] of ends.entries()) write(text.slice(ends[index - 1] ?? 0, end));
        expect(shown).toBe("<b>Hi</b> there");
      }),
      seeded(1),
    );
  });
});

describe("provider metadata goes back with the history", () => {
  const signed = {
    id: "1",
    function: { name: "add", arguments: "{}" },
    extra_content: { google: { thought_signature: "SEAL" } },
  };
  const thinking = [
    { type: "thinking_delta", thinking: "Hmm" },
    { type: "signature_delta", signature: "SEAL" },
  ];
  const encrypted = wire.responsesItem({ type: "reasoning", id: "rs_1", encrypted_content: "SEAL" });

  test.each([
    [
      "gemini/gemini-4-hydrogen",
      "",
      [wire.googleChunk([{ functionCall: { name: "add" }, thoughtSignature: "SEAL" }], "STOP")],
    ],
    ["openai-compatible/gemini", "", [chatChunk({ tool_calls: [signed] }, "tool_calls")]],
    ["openai/gpt-6-luna", "/responses", wire.responsesEvents({ call }, encrypted)],
    [
      "anthropic/claude-sonnet-5-5",
      "",
      wire.anthropicEvents({ call }, wire.anthropicBlock(0, { type: "thinking", thinking: "" }, thinking)),
    ],
  ])("on %s", async (id, route, events) => {
    const { ask, requests } = await setUpModel({ id, route, responses: [streamed(events)] });
    const stored: ModelReply = JSON.parse(JSON.stringify(await ask()));
    const ids = { toolCallId: "ours", toolName: "add" };
    const prompt: LanguageModelV4Prompt = [
      { role: "system", content: "Be brief." },
      { role: "user", content: [{ type: "text", text: "Hello" }] },
      {
        role: "assistant",
        content: stored.parts.map(({ providerMetadata: providerOptions, ...part }) =>
          part.type === "tool-call"
            ? { type: "tool-call", ...ids, input: {}, providerOptions }
            : { ...part, providerOptions },
        ),
      },
      { role: "tool", content: [{ type: "tool-result", ...ids, output: { type: "json", value: 1 } }] },
    ];
    await ask({ prompt });
    expect(JSON.stringify(requests[1]?.body)).toContain("SEAL");
  });
});
