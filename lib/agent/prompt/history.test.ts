import { expect, test } from "vitest";
import { calling, startAgent } from "@/testing/start-agent";

const userTexts = ({ messages }) => messages.flatMap(({ role, content }) => (role === "user" ? [content] : []));

test("a provider's id is kept, unless it was used before", async () => {
  const reused = (a) => calling("add", { a, b: 1 }, { id: "call_0__thought__c2ln" });
  const chat = await startAgent({ script: [reused(1), reused(2), { text: "Done." }] });
  const { calls } = await chat.approve((await chat.say("add")).calls[0]);
  await chat.approve(calls[1]);

  expect(calls[0].id).not.toBe(calls[1].id);
  const ids = chat.requests[2].messages.flatMap(({ tool_call_id }) => tool_call_id ?? []);
  expect(ids).toEqual(["call_0__thought__c2ln", expect.stringMatching(/^[A-Za-z0-9]{9}$/)]);
});

test("roles still alternate after a turn that failed", async () => {
  const chat = await startAgent({ script: [{ status: 401, body: {} }, { text: "Hello." }] });
  await chat.say("one");
  expect((await chat.say("two")).error).toBeNull();
  expect(chat.requests[1].messages.map(({ role }) => role)).toEqual(["system", "user", "assistant", "user"]);
});

test("history is fitted to the context window by whole turns, and the trace says so", async () => {
  const script = ({ messages }) => (messages.at(-1).role === "user" ? calling("add", { a: 1, b: 2 }) : { text: "3" });
  const chat = await startAgent({ script, env: { MODEL_CONTEXT_TOKENS: "6000" } });
  for (let turn = 1; turn <= 8; turn++)
    await chat.approve((await chat.say(`${turn} ${"word ".repeat(400)}`)).calls.at(-1));

  const { messages } = chat.requests.at(-1);
  const kept = userTexts({ messages }).map((text) => Number.parseInt(text, 10));
  expect(kept.length).toBeGreaterThan(1);
  expect(kept.length).toBeLessThan(8);
  expect(kept.at(-1)).toBe(8);
  expect(messages[1].role).toBe("user");
  expect(messages.filter(({ role }) => role === "tool")).toHaveLength(kept.length);
  expect((await chat.events("reply")).at(-1).request.droppedTurns).toBe(8 - kept.length);
});

test("when the server says that the history is too long, less is sent", async () => {
  const tooLong = {
    status: 400,
    body: { error: { code: "context_length_exceeded", message: "maximum context length" } },
  };
  const chat = await startAgent({ script: (body) => (userTexts(body).length > 3 ? tooLong : { text: "Yes." }) });
  for (const text of ["one", "two", "three"]) await chat.say(text);

  expect((await chat.say("four")).answer.text).toBe("Yes.");
  expect(userTexts(chat.requests.at(-1))).not.toContain("one");
  expect(await chat.events("retry")).toHaveLength(1);
});

test("a history longer than one page of events is read whole", async () => {
  const chat = await startAgent({ script: () => ({ text: "Yes." }), env: { MODEL_CONTEXT_TOKENS: "100000" } });
  const texts = Array.from({ length: 140 }, (_, index) => `message ${index}`);
  for (const text of texts) await chat.say(text);
  expect(userTexts(chat.requests.at(-1))).toEqual(texts);
});

test("each request is rebuilt exactly from the log, repairs included", async () => {
  const chat = await startAgent({
    script: [{ text: "Hi." }, calling("add", { a: 1 }), calling("add", { a: 1, b: 2 }), { text: "3" }],
  });
  const model = chat.runtime.models.default;
  const { request } = model;
  const sent = [];
  model.request = (given) => {
    sent.push({ messages: given.prompt, tools: given.tools });
    return request(given);
  };
  await chat.say("hello");
  await chat.approve((await chat.say("add")).calls[0]);

  const rebuilt = await Promise.all((await chat.events("reply")).map(({ seq }) => chat.agent.request(chat.id, seq)));
  expect(rebuilt).toHaveLength(4);
  expect(rebuilt).toEqual(sent);
});

test("storage grows linearly with the conversation", async () => {
  const chat = await startAgent({ script: () => ({ text: "Yes." }) });
  const sizes = [];
  for (let turn = 1; turn <= 30; turn++) {
    await chat.say("The same message each time.");
    if (turn % 10 === 0) sizes.push(JSON.stringify(await chat.agent.exportTrace(chat.id)).length);
  }
  expect((sizes[2] - sizes[1]) / (sizes[1] - sizes[0])).toBeLessThan(1.05);
});
