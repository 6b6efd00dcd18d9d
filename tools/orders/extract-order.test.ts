import { expect, test } from "vitest";
import { usageOf } from "@/lib/agent/log/timeline";
import { toTurns } from "@/lib/agent/log/turn";
import { calling, startAgent } from "@/testing/start-agent";
import { callTool } from "../testing/call-tool";
import { extractOrder } from "./orders-toolkit";

test("extracts the person's own words, stores the result, and tells the model only the gist", async () => {
  const { id, runtime } = await startAgent();
  const tool = extractOrder(runtime.extractions);

  const text = "Order K-7 by Ada Okafor: 2x Desk Lamp ($20 each). Total $40.";
  const output = await callTool(tool, {}, { id, userMessages: ["Extract that order", text] });
  const [stored] = (await runtime.extractions.list({ limit: 1 })).extractions;
  expect(output).toMatchObject({ id: stored?.id, text, validator: "Zod" });
  expect(tool.forModel?.(output)).toEqual({
    status: "valid",
    data: expect.objectContaining({ order_id: "K-7", total: 40 }),
    problems: [],
  });
  const evidence = { "/customer/name": { kind: "quoted", unconfirmed: true } };
  expect(tool.forModel?.({ ...output, evidence })).toMatchObject({ unconfirmed: ["/customer/name"] });
});

const first = "Order K-7 by Ada Okafor: 2x Desk Lamp ($20 each). Total $40.";
const second = "Order K-8 by Ben Holm: 1x Chair ($90). Total $90.";

test("the card quotes the text that it will read, far back too, and follows an edit", async () => {
  const chat = await startAgent({ options: { model: "offline" } });
  for (const text of [first, second, ...Array(12).fill("Hello")]) await chat.say(text);
  const summaryOf = async (type) => (await chat.events(type)).at(-1).summary;

  const again = (await chat.say("extract the first order again")).calls.at(-1);
  expect(await summaryOf("proposal")).toContain(first);
  expect((await chat.approve(again)).answer.results).toMatchObject([{ text: first }]);

  const edited = await chat.approve((await chat.say("extract the first order")).calls.at(-1), {
    input: { containing: "K-8" },
  });
  expect(await summaryOf("decision")).toContain(second);
  expect(edited.answer.results).toMatchObject([{ text: second }]);
});

test.each([
  ["bad_key", { status: 401, body: {} }],
  ["quota_exhausted", { status: 402, body: {} }],
  ["no_answer", { refusal: "No." }],
])("a model that gives no answer (%s) fails the card and the turn, and Retry extracts", async (code, fault) => {
  const items = [{ sku: null, name: "Desk Lamp", qty: 2, price: 20 }];
  const order = { order_id: "K-7", customer: { name: "Ada Okafor", email: null }, items, total: 40, currency: "USD" };
  const chat = await startAgent({
    script: [calling("extract_order", {}), fault, fault, { text: JSON.stringify(order) }, { text: "Done." }],
  });
  async function retry() {
    await chat.agent.retry(chat.id);
    return chat.agent.settled(chat.id);
  }

  expect(await chat.approve((await chat.say(first)).calls[0])).toMatchObject({
    calls: [{ state: "failed" }],
    error: { code },
  });
  expect(await retry()).toMatchObject({ status: "failed" });
  expect(await retry()).toMatchObject({
    calls: [{ state: "failed" }, { state: "failed" }, { state: "succeeded" }],
    answer: { text: "Done.", results: [{ status: "valid", data: order }] },
  });
});

test("an extraction that is stopped makes the turn's cost unknown", async () => {
  const script = [calling("extract_order", {}), { text: "{ ", hold: new Promise(() => {}) }];
  const chat = await startAgent({ script });
  await chat.agent.decide(chat.id, (await chat.say(first)).calls[0].id, { decision: "approve" });
  await chat.agent.stop(chat.id);
  expect(usageOf(toTurns(await chat.events())).inputTokens).toBeNull();
});
