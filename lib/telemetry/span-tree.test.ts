import { expect, test } from "vitest";
import { toTurns } from "@/lib/agent/log/turn";
import { calling, startAgent } from "@/testing/start-agent";
import { turnSpans } from "./span-tree";

test("a turn that fails and is retried has each request and run counted once", async () => {
  const chat = await startAgent({ script: [calling("add", { a: 1, b: 2 }), { status: 401, body: {} }, { text: "3" }] });
  async function spans() {
    const [turn] = toTurns(await chat.events());
    return turnSpans(chat.id, turn).children.map(({ name }) => name.split(" ")[0]);
  }

  await chat.approve((await chat.say("add")).calls[0]);
  expect(await spans()).toEqual(["chat", "await_decision", "execute_tool", "failure"]);
  await chat.agent.retry(chat.id);
  await chat.agent.settled(chat.id);
  expect(await spans()).toEqual(["chat"]);
});
