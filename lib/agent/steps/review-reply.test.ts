import { expect, test } from "vitest";
import { z } from "zod";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";

const good = calling("add", { a: 1, b: 2 });

test.each([
  ["a missing argument", calling("add", { a: 1 }), /\/b: .*expected number/],
  ["broken JSON", calling("add", '{"a": 1, "b":'), /not valid JSON/],
  ["an unknown tool", calling("sum all!", {}), /no tool named "sum all!".*add/],
  [
    "a generation that the provider threw away",
    {
      status: 400,
      body: { error: { code: "tool_use_failed", message: "Failed to call a function.", failed_generation: "<add" } },
    },
    /could not be read/,
  ],
])("%s goes back with the exact error, and leaves no trace in the history", async (_, bad, error) => {
  const chat = await startAgent({ script: [bad, good, { text: "3" }] });
  const { calls } = await chat.say("add");

  expect(calls).toMatchObject([{ input: { a: 1, b: 2 } }]);
  expect(chat.requests[1].messages.at(-1).content).toMatch(error);
  await chat.approve(calls[0]);
  expect(chat.requests[2].messages.map(({ role }) => role)).toEqual(["system", "user", "assistant", "tool"]);
  expect((await chat.events("reply")).map(({ problems }) => Boolean(problems))).toEqual([true, false, false]);
});

test("after two repairs the turn fails with no card, and Retry starts afresh", async () => {
  const bad = calling("add", { a: "one" });
  const chat = await startAgent({ script: [bad, bad, bad, good] });
  expect(await chat.say("add")).toMatchObject({ status: "failed", calls: [], error: { code: "invalid_tool_call" } });
  expect(chat.requests).toHaveLength(3);

  await chat.agent.retry(chat.id);
  expect((await chat.agent.settled(chat.id)).status).toBe("awaiting_approval");
  expect(chat.requests[3].messages).toEqual(chat.requests[0].messages);
});

test("one invalid call holds back its valid sibling, so that no card appears twice", async () => {
  const mixed = { calls: [...good.calls, { name: "add", arguments: {} }] };
  const mended = { calls: [...good.calls, { name: "add", arguments: { a: 3, b: 4 } }] };
  const chat = await startAgent({ script: [mixed, mended] });
  expect((await chat.say("add")).calls).toHaveLength(2);
  expect(chat.toolResults()).toEqual([expect.stringContaining("Not run"), expect.stringContaining("invalid")]);
});

test("lossless coercions need no request, and the trace keeps the raw arguments", async () => {
  const input = z.object({ amount: z.number(), to: z.object({ name: z.string() }), speed: z.enum(["fast", "slow"]) });
  const raw = JSON.stringify({ amount: "10", to: '{"name":"Ada"}', speed: "FAST" });
  const chat = await startAgent({ tools: [recordingTool({ input }).tool], script: [calling("pay", raw)] });

  expect((await chat.say("pay")).calls[0].input).toEqual({ amount: 10, to: { name: "Ada" }, speed: "fast" });
  const [proposal] = await chat.events("proposal");
  expect(proposal.rawArguments).toBe(raw);
  expect(proposal.coercions.map(({ pointer }) => pointer)).toEqual(["/amount", "/to", "/speed"]);
});

test.each(["", "null"])("arguments of %j are no arguments", async (raw) => {
  const chat = await startAgent({ script: [calling("list_supported", raw)] });
  expect((await chat.say("which?")).calls[0].input).toEqual({});
});

test("arguments on which the schema itself throws go back for repair", async () => {
  const { tool, runs } = recordingTool({ input: z.object({ amount: z.number(), to: z.string().transform(BigInt) }) });
  const script = [calling("pay", { amount: 1, to: "Ada" }), calling("pay", { amount: 1, to: "42" }), { text: "." }];
  const chat = await startAgent({ tools: [tool], script });
  const { calls, error } = await chat.say("pay");
  expect(error).toBeNull();
  expect(chat.toolResults()).toEqual([expect.stringContaining("Cannot convert Ada")]);

  await chat.approve(calls[0]);
  expect(runs).toEqual([{ amount: 1, to: 42n }]);
});

test("a reply with more calls than the limit makes no card, and the model may send fewer", async () => {
  const adding = (length) => ({ calls: Array.from({ length }, (_, a) => ({ name: "add", arguments: { a, b: 1 } })) });
  const chat = await startAgent({ script: [adding(129), adding(128)] });
  expect((await chat.say("add")).calls).toHaveLength(128);
  expect(chat.toolResults()).toHaveLength(129);
  expect(chat.toolResults()[0]).toContain("129 tool calls, over the limit of 128");
});
