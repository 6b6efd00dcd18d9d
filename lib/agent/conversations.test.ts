import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startAgent } from "@/testing/start-agent";

test("a deleted conversation leaves none of its text in the store, its extractions included", async () => {
  const chat = await startAgent({ options: { model: "offline" } });
  const { DATA_DIR, DATABASE_URL } = chat.runtime.config;
  const isOnDisk = () => readdirSync(DATA_DIR).some((name) => readFileSync(join(DATA_DIR, name)).includes("Zeppelin"));
  const [call] = (await chat.say("Order Z-1 by Ada King: 2x Zeppelin ($3 each). Total $6.")).calls;
  await chat.approve(call, { always: "conversation" });
  expect((await chat.runtime.extractions.list({ limit: 5 })).extractions).toHaveLength(1);
  expect(isOnDisk()).toBe(!DATABASE_URL);

  await chat.agent.remove(chat.id);
  await expect(chat.agent.get(chat.id)).rejects.toMatchObject({ code: "not_found" });
  expect((await chat.runtime.extractions.list({ limit: 5 })).extractions).toEqual([]);
  expect(await chat.agent.permissions.list()).toEqual([]);
  expect(isOnDisk()).toBe(false);
});

test("the list is paged, with the latest change first and no conversation twice", async () => {
  const chat = await startAgent({ options: { model: "offline" } });
  for (let count = 0; count < 60; count++) await chat.agent.create();
  await chat.say(" A\u0000 long\ntitle ".padEnd(200, "語"));

  const first = await chat.agent.list();
  const second = await chat.agent.list(first.next);
  expect(first.conversations[0]).toMatchObject({
    id: chat.id,
    title: expect.stringMatching(/^A long title 語{106}…$/),
  });
  expect(new Set([...first.conversations, ...second.conversations].map(({ id }) => id)).size).toBe(61);
  expect(second.next).toBeNull();
});

test("a message with nothing to show leaves the title to the next one", async () => {
  const chat = await startAgent({ options: { model: "offline" } });
  expect((await chat.say("\u0007")).title).toBe("New conversation");
  expect((await chat.say("Hello")).title).toBe("Hello");
});
