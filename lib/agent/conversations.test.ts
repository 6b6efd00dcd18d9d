import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import { calling, startAgent } from "@/testing/start-agent";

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

test("a large result is read back in its place, and a deletion that was cut off ends at the next start", async () => {
  const text = "x".repeat(600_000);
  const tool = defineTool({
    name: "read",
    description: "Reads.",
    input: z.object({}),
    output: z.string(),
    run: () => text,
  });
  const chat = await startAgent({ tools: [tool], script: [calling("read", {}), { text: "Read." }] });
  await chat.approve((await chat.say("read")).calls[0]);
  const events = await chat.events();
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, at) => at + 1));
  expect(events.find(({ type }) => type === "result").output).toBe(text);

  const { db } = chat.runtime;
  await db.schema.alterTable("events").renameTo("elsewhere").execute();
  await expect(chat.agent.remove(chat.id)).rejects.toThrow();
  await db.schema.alterTable("elsewhere").renameTo("events").execute();
  await expect(chat.agent.get(chat.id)).rejects.toMatchObject({ code: "not_found" });

  await chat.restart();
  const left = (table) => chat.runtime.db.selectFrom(table).selectAll().execute();
  await vi.waitFor(async () => expect(await left("conversations")).toEqual([]), { timeout: 20_000 });
  expect(await left("events")).toEqual([]);
});
