import { expect, test, vi } from "vitest";
import { calling, startAgent } from "@/testing/start-agent";
import { toTimeline, usageOf } from "../log/timeline";
import { toTurns } from "../log/turn";

const never = new Promise(() => {});
const unknown = { inputTokens: null, outputTokens: null, costUsd: null };
const env = { MODEL_PRICES: '{"openai-compatible/scripted": {"input": 1, "output": 1}}' };

async function traceOf(chat) {
  const turns = toTurns(await chat.events());
  return { rows: toTimeline(turns.at(-1)).map(({ kind }) => kind), usage: usageOf(turns) };
}

const savedDrafts = (chat) => chat.runtime.db.selectFrom("drafts").selectAll().execute();

test.each([
  ["9,999 baht", ["9,999"]],
  ["3,500 baht", []],
])("the numbers of “%s” are checked when Stop ends it, on any instance", async (text, unverified) => {
  const convert = calling("convert", { amount: 100, base: "USD", quote: "THB" });
  const chat = await startAgent({ env, script: [convert, { text, hold: never }] });
  await chat.agent.decide(chat.id, (await chat.say("100 USD in baht")).calls[0].id, { decision: "approve" });
  await vi.waitUntil(async () => (await savedDrafts(chat)).length > 0, 10_000);

  await (await chat.openInstance()).agent.stop(chat.id);
  const { answer } = await chat.agent.get(chat.id);
  expect(answer).toMatchObject({ ended: "stopped", text: text.slice(0, 6) });
  expect(answer.unverified.map((number) => number.text)).toEqual(unverified);
  expect(await traceOf(chat)).toEqual({ rows: ["model", "decision", "tool", "unfinished", "stop"], usage: unknown });
  expect(await savedDrafts(chat)).toEqual([]);
});

test("a request that is stopped before its first word has a row, and an unknown cost", async () => {
  const chat = await startAgent({ env, script: () => never });
  await chat.agent.send(chat.id, "hello");
  await vi.waitUntil(() => chat.requests.length > 0, 10_000);
  await chat.agent.stop(chat.id);
  expect(await traceOf(chat)).toEqual({ rows: ["unfinished", "stop"], usage: unknown });
});

test("Stop makes up no request while a card waits, or during a wait to retry", async () => {
  const limited = { status: 429, headers: { "retry-after": "50" }, body: {} };
  const chat = await startAgent({ env, script: [calling("add", { a: 1, b: 2 }), limited] });
  await chat.say("add");
  await chat.agent.stop(chat.id);
  expect((await traceOf(chat)).rows).toEqual(["model", "decision", "stop"]);

  await chat.agent.send(chat.id, "again");
  await vi.waitUntil(async () => (await chat.events("retry")).length > 0, 10_000);
  await chat.agent.stop(chat.id);
  expect(await traceOf(chat)).toMatchObject({ rows: ["retry", "stop"], usage: { costUsd: 0.00012 } });
});

test("text that broke off is kept and checked when the turn then fails, but is no part of the history", async () => {
  const script = [{ text: "9,999 baht", hold: never }, { status: 401, body: {} }, { text: "Hello." }];
  const chat = await startAgent({ env: { ...env, MODEL_TIMEOUT_MS: "1500" }, script });
  expect((await chat.say("hello")).error).toMatchObject({
    code: "bad_key",
    text: "9,999 ",
    unverified: [{ text: "9,999" }],
  });
  expect(await traceOf(chat)).toEqual({ rows: ["unfinished", "retry", "failure"], usage: unknown });

  await chat.agent.retry(chat.id);
  expect((await chat.agent.settled(chat.id)).answer.text).toBe("Hello.");
  expect(JSON.stringify(chat.requests[2])).not.toContain("9,999");
}, 20_000);

test("a refused request costs nothing", async () => {
  const chat = await startAgent({ env, script: [{ status: 401, body: {} }] });
  await chat.say("hello");
  expect(await traceOf(chat)).toMatchObject({ rows: ["failure"], usage: { costUsd: 0 } });
});

test("a reply that is finished leaves no draft behind", async () => {
  const hold = Promise.withResolvers();
  const chat = await startAgent({ script: [{ text: "Slowly done.", hold: hold.promise }] });
  await chat.agent.send(chat.id, "hello");
  await vi.waitUntil(async () => (await savedDrafts(chat)).length > 0, 10_000);
  hold.resolve();
  await chat.agent.settled(chat.id);
  expect(await savedDrafts(chat)).toEqual([]);
});
