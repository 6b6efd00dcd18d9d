import { expect, test } from "vitest";
import { calling, startAgent } from "@/testing/start-agent";

test("calls, failures, rejections and percentiles are counted by tool, and go with their conversation", async () => {
  const script = ({ messages }) => {
    const { role, content } = messages.at(-1);
    return role === "user" ? calling("convert", { amount: 1, base: "USD", quote: content }) : { text: "Done." };
  };
  const chat = await startAgent({ script });
  for (const quote of ["THB", "EUR", "JPY"]) await chat.approve((await chat.say(quote)).calls.at(-1));
  await chat.reject((await chat.say("THB")).calls.at(-1), "Enough");
  const { db } = chat.runtime;
  await db.updateTable("calls").set({ duration_ms: 10 }).where("state", "=", "succeeded").execute();
  await db.updateTable("calls").set({ duration_ms: 4000 }).where("state", "=", "failed").execute();

  const { tools, decisions } = await chat.agent.activity();
  expect(tools).toEqual([
    { tool: "convert", calls: 4, failures: 1, rejections: 1, p50Ms: 10, p95Ms: 4000, slow: true },
  ]);
  expect(decisions[0]).toMatchObject({
    state: "rejected",
    decision: { reason: "Enough" },
    conversation: { id: chat.id },
  });

  await chat.agent.remove(chat.id);
  expect(await chat.agent.activity()).toMatchObject({ tools: [], decisions: [] });
  expect(await db.selectFrom("events").selectAll().execute()).toEqual([]);
});
