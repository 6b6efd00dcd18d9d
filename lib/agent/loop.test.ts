import { expect, test, vi } from "vitest";
import { z } from "zod";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";

const conversion = { amount: 100, base: "USD", quote: "THB" };
const payments = (...amounts) => ({ calls: amounts.map((amount) => ({ name: "pay", arguments: { amount } })) });

test("a conversion with codes waits for approval and costs two model requests", async () => {
  const chat = await startAgent({ script: [calling("convert", conversion), { text: "That is 3,500 THB." }] });

  const waiting = await chat.say("Convert 100 USD to THB");
  expect(waiting).toMatchObject({ status: "awaiting_approval", answer: null, error: null });
  expect(waiting.calls).toMatchObject([{ tool: "convert", state: "proposed", input: conversion }]);

  const done = await chat.approve(waiting.calls[0]);
  expect(done.status).toBe("idle");
  expect(done.answer).toMatchObject({ text: "That is 3,500 THB.", results: [{ rate: 35, converted: 3500 }] });
  expect(chat.requests.map(({ temperature }) => temperature)).toEqual([0.2, 0.2]);
  expect((await chat.events()).map(({ type }) => type).join(" ")).toBe(
    "message reply proposal decision result reply answer",
  );
});

test("look-ups are left out of the final JSON", async () => {
  const script = [calling("resolve_currency", { name_or_code: "baht" }), calling("add", { a: 1, b: 2 }), { text: "3" }];
  const chat = await startAgent({ script });
  const second = await chat.approve((await chat.say("go")).calls[0]);
  expect((await chat.approve(second.calls[1])).answer.results).toEqual([{ result: 3 }]);
});

test("a failing tool is a result, and the turn goes on", async () => {
  const chat = await startAgent({
    script: [calling("convert", { ...conversion, quote: "JPY" }), { text: "No luck." }],
  });
  const done = await chat.approve((await chat.say("to yen")).calls[0]);
  expect(done).toMatchObject({ status: "idle", calls: [{ state: "failed", error: "No rate for USD->JPY" }] });
  expect(chat.toolResults()).toEqual(["No rate for USD->JPY"]);
});

test("parallel calls are decided in any order, and the model is asked once all are settled", async () => {
  const { tool, runs } = recordingTool();
  const chat = await startAgent({ tools: [tool], script: [payments(1, 2, 3), { text: "Done." }] });
  const [first, second, third] = (await chat.say("pay")).calls;

  expect((await chat.approve(third)).status).toBe("awaiting_approval");
  expect((await chat.reject(first)).status).toBe("awaiting_approval");
  expect(chat.requests).toHaveLength(1);
  const done = await chat.approve(second);

  expect(runs).toEqual([{ amount: 3 }, { amount: 2 }]);
  expect(done.answer.results).toEqual([{ paid: 2 }, { paid: 3 }]);
  expect(chat.toolResults()).toEqual([expect.stringContaining("rejected"), '{"paid":2}', '{"paid":3}']);
});

test("parallel calls that finish together lead to one further request", async () => {
  const { tool } = recordingTool();
  const chat = await startAgent({ tools: [tool], script: [payments(1, 2, 3, 4), { text: "Done." }] });
  const answers = await Promise.all((await chat.say("pay")).calls.map((call) => chat.approve(call)));
  // On PostgreSQL any of the decisions may be the last to be stored.
  expect(answers.map(({ status }) => status)).toContain("idle");
  expect(chat.requests).toHaveLength(2);
});

test("a new message supersedes waiting cards, and the model is told so", async () => {
  const { tool, runs } = recordingTool();
  const chat = await startAgent({ tools: [tool], script: [payments(1), { text: "Fine." }] });
  const [call] = (await chat.say("pay")).calls;

  expect((await chat.say("never mind")).calls[0].state).toBe("superseded");
  await expect(chat.approve(call)).rejects.toMatchObject({ code: "conflict" });
  expect(runs).toEqual([]);
  expect(chat.toolResults()).toEqual([expect.stringContaining("new message")]);
});

test("at the step limit the turn ends with what it has", async () => {
  const chat = await startAgent({ script: (_, index) => calling("add", { a: index, b: 1 }) });
  let conversation = await chat.say("count");
  while (conversation.status === "awaiting_approval") conversation = await chat.approve(conversation.calls.at(-1));

  expect(chat.requests).toHaveLength(8);
  expect(conversation).toMatchObject({ status: "idle", answer: { ended: "step_limit" } });
  expect(conversation.answer.results).toHaveLength(8);
});

test("Stop keeps the text so far, and frees the conversation", async () => {
  const chat = await startAgent({ script: [{ text: "Once upon", hold: new Promise(() => {}) }, { text: "Next." }] });
  await chat.agent.send(chat.id, "a story");
  for await (const { type } of chat.agent.streamTurn(chat.id, { signal: new AbortController().signal })) {
    if (type === "text") break;
  }
  await expect(chat.say("again")).rejects.toMatchObject({ code: "conflict" });

  await chat.agent.stop(chat.id);
  expect(await chat.agent.get(chat.id)).toMatchObject({ status: "idle", answer: { ended: "stopped", text: "Once " } });
  expect((await chat.say("again")).answer.text).toBe("Next.");
});

test("Stop aborts a running tool and says that its outcome is unknown", async () => {
  let signal;
  const { tool } = recordingTool({ run: (_, context) => new Promise(() => (signal = context.signal)) });
  const chat = await startAgent({ tools: [tool], script: [payments(1, 2), { text: "Hello." }] });
  const [call] = (await chat.say("pay")).calls;
  await chat.agent.decide(chat.id, call.id, { decision: "approve" });
  await vi.waitUntil(() => signal);

  await chat.agent.stop(chat.id);
  expect(signal.aborted).toBe(true);
  expect((await chat.say("hi")).calls.map(({ state }) => state)).toEqual(["interrupted", "superseded"]);
  expect(chat.toolResults()).toEqual([
    expect.stringContaining("outcome is unknown"),
    expect.stringContaining("not run"),
  ]);
});

test("a failed turn is retried from where it stopped, without running its calls again", async () => {
  const { tool, runs } = recordingTool();
  const badKey = { status: 401, body: { error: { message: "Incorrect API key" } } };
  const chat = await startAgent({ tools: [tool], script: [payments(5), badKey, { text: "Paid." }] });
  const failed = await chat.approve((await chat.say("pay")).calls[0]);
  expect(failed).toMatchObject({ status: "failed", answer: null, error: { code: "bad_key" } });

  await chat.agent.retry(chat.id);
  expect(await chat.agent.settled(chat.id)).toMatchObject({ error: null, answer: { results: [{ paid: 5 }] } });
  expect(runs).toHaveLength(1);
  await expect(chat.agent.retry(chat.id)).rejects.toMatchObject({ code: "conflict" });
});

test("a wait for a rate limit is in the trace", async () => {
  const limited = { status: 429, headers: { "retry-after-ms": "20" }, body: { error: { message: "Slow down" } } };
  const chat = await startAgent({ script: [limited, { text: "Hello." }] });
  expect((await chat.say("hi")).answer.text).toBe("Hello.");
  expect(await chat.events("retry")).toMatchObject([{ kind: "fault" }]);
});

test.each([
  [
    { text: "A long", finish: "length" },
    { ended: "cut_off", text: "A long" },
  ],
  [{ refusal: "I cannot help." }, { ended: "refused", text: "I cannot help." }],
  [{ text: "" }, { ended: "answered", text: "" }],
])("a reply of %j ends as %j", async (reply, answer) => {
  const chat = await startAgent({ script: [reply] });
  expect((await chat.say("hi")).answer).toMatchObject(answer);
});

test.each([
  [{ endsTurn: true }, { ended: "by_tool", results: [{ paid: 1 }] }],
  [
    { onError: "end_turn", run: () => Promise.reject(new Error("Declined.")) },
    { ended: "by_tool", text: "Declined." },
  ],
])("a tool with %j ends the turn without another request", async (overrides, answer) => {
  const chat = await startAgent({ tools: [recordingTool(overrides).tool], script: [payments(1)] });
  expect((await chat.approve((await chat.say("pay")).calls[0])).answer).toMatchObject(answer);
  expect(chat.requests).toHaveLength(1);
});

test("a tool that a person tries goes through a card, and later the model knows of it", async () => {
  const chat = await startAgent({ script: [{ text: "It was 3." }] });
  await chat.agent.tryTool(chat.id, "add", { a: 1, b: 2 });
  const waiting = await chat.agent.settled(chat.id);
  expect((await chat.approve(waiting.calls[0])).answer.results).toEqual([{ result: 3 }]);
  expect(chat.requests).toHaveLength(0);

  await chat.say("what was it?");
  expect(chat.toolResults()).toEqual(['{"result":3}']);
});

test("a waiting card survives a restart", async () => {
  const chat = await startAgent({ script: [calling("convert", conversion), { text: "Done." }] });
  const [call] = (await chat.say("convert")).calls;
  await chat.restart();
  expect((await chat.approve(call)).answer.results).toMatchObject([{ converted: 3500 }]);
});

test("the answer's schema is filled in a separate request, and checked against the tool results", async () => {
  const answerSchema = { type: "object", properties: { baht: { type: "number" } }, required: ["baht"] };
  const script = [
    calling("convert", conversion),
    { text: "Done." },
    { text: '{"baht":3600}' },
    { text: '{"baht":3500}' },
  ];
  const chat = await startAgent({ script, options: { answerSchema } });
  const { answer } = await chat.approve((await chat.say("convert")).calls[0]);

  expect(answer.structured).toMatchObject({ status: "valid", data: { baht: 3500 }, attempts: 2 });
  expect(chat.requests.map(({ tools, response_format }) => [Boolean(tools), Boolean(response_format)])).toEqual([
    [true, false],
    [true, false],
    [false, true],
    [false, true],
  ]);
});

test("results too long for the answer's schema still give an answer, with the reason", async () => {
  const { tool } = recordingTool({ output: z.object({ paid: z.number().transform(() => "x".repeat(100_001)) }) });
  const chat = await startAgent({
    tools: [tool],
    script: [payments(1), { text: "Paid." }],
    options: { answerSchema: "any" },
  });
  const { answer } = await chat.approve((await chat.say("pay")).calls[0]);
  expect(answer).toMatchObject({ text: "Paid.", unstructuredBecause: "The tool results are too long." });
});
