import { expect, test } from "vitest";
import { z } from "zod";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";

async function waitingPayment(overrides, after = [{ text: "Done." }]) {
  const { tool, runs } = recordingTool(overrides);
  const chat = await startAgent({ tools: [tool], script: [calling("pay", { amount: 10 }), ...after] });
  return { chat, runs, call: (await chat.say("pay")).calls[0] };
}

test("of twenty simultaneous approvals one wins, and the tool runs once", async () => {
  const { chat, runs, call } = await waitingPayment();
  const outcomes = await Promise.allSettled(Array.from({ length: 20 }, () => chat.approve(call)));
  expect(outcomes.filter(({ reason }) => reason?.code === "conflict")).toHaveLength(19);
  expect(runs).toHaveLength(1);
});

test("a rejection cannot be turned into an approval", async () => {
  const { chat, runs, call } = await waitingPayment();
  await chat.reject(call, "Too much");
  await expect(chat.approve(call)).rejects.toMatchObject({ code: "conflict" });
  expect(runs).toEqual([]);
  expect(chat.toolResults()).toEqual([expect.stringContaining("Reason: Too much")]);
});

test("a call cannot be decided through another conversation", async () => {
  const { chat, runs, call } = await waitingPayment();
  const other = await chat.agent.create();
  await expect(chat.decide(call, { decision: "approve" }, other.id)).rejects.toMatchObject({ code: "not_found" });
  expect(runs).toEqual([]);
});

test("an edit is what runs, and the model is told of it", async () => {
  const { chat, runs, call } = await waitingPayment();
  const done = await chat.approve(call, { input: { amount: 7 } });
  expect(runs).toEqual([{ amount: 7 }]);
  expect(done.calls[0]).toMatchObject({ input: { amount: 7 }, proposedInput: { amount: 10 } });
  expect(JSON.parse(chat.toolResults()[0])).toMatchObject({
    note: expect.stringContaining("edited"),
    arguments: { amount: 7 },
  });
});

test("arguments sent back unchanged are no edit", async () => {
  const { chat, call } = await waitingPayment();
  await chat.approve(call, { input: { amount: 10 } });
  expect(chat.toolResults()).toEqual(['{"paid":10}']);
});

test.each([{ amount: -1 }, { amount: "7" }, { amount: 7, to: "me" }, {}, null, []])(
  "an edit to %j is refused, and the card still waits",
  async (input) => {
    const { chat, runs, call } = await waitingPayment();
    await expect(chat.approve(call, { input })).rejects.toMatchObject({ code: "invalid" });
    expect((await chat.agent.get(chat.id)).calls[0].state).toBe("proposed");
    expect(runs).toEqual([]);
  },
);

test("a schema's transform is applied once, however often the arguments are checked", async () => {
  const { chat, runs, call } = await waitingPayment({
    input: z.object({ amount: z.number().transform((n) => n * 100) }),
  });
  await chat.approve(call);
  expect(runs).toEqual([{ amount: 1000 }]);
});

test("the model cannot nag with the call that was just rejected", async () => {
  const again = calling("pay", { amount: 10 });
  const { chat, call } = await waitingPayment({}, [again, again, again, again]);
  const done = await chat.reject(call);
  expect(done).toMatchObject({ status: "idle", calls: [{ state: "rejected" }], answer: { ended: "after_rejection" } });

  expect((await chat.say("go on, after all")).calls.map(({ state }) => state)).toEqual(["rejected", "proposed"]);
});

test("after a rejection the model may propose something else", async () => {
  const { chat, call } = await waitingPayment({}, [calling("pay", { amount: 5 })]);
  expect((await chat.reject(call, "Half of that")).calls[1]).toMatchObject({ state: "proposed", input: { amount: 5 } });
});

test("a card whose tool is switched off, or gone, cannot run", async () => {
  const { chat, runs, call } = await waitingPayment();
  await chat.agent.update(chat.id, { switches: { toolkits: { test: false } } });
  await expect(chat.approve(call)).rejects.toThrow("switched off");

  await chat.agent.update(chat.id, { switches: {} });
  await chat.restart([]);
  await expect(chat.approve(call)).rejects.toThrow("not available");
  expect(runs).toEqual([]);
  expect((await chat.reject(call)).status).toBe("idle");
});

test("a tool that is switched off is not offered", async () => {
  const chat = await startAgent({ script: [{ text: "Hi." }], options: { switches: { tools: { add: false } } } });
  await chat.say("hi");
  const offered = chat.requests[0].tools.map((tool) => tool.function.name);
  expect(offered).toContain("calculate");
  expect(offered).not.toContain("add");
});

test("a question needs an answer, which the tool is given", async () => {
  let given;
  const question = () => ({ text: "Sure?", choices: [] });
  const { chat, call } = await waitingPayment({ question, run: (_, { answer }) => (given = answer) });
  await expect(chat.approve(call)).rejects.toThrow("needs an answer");
  await chat.approve(call, { answer: "Yes" });
  expect(given).toBe("Yes");
});
