import { expect, test, vi } from "vitest";
import { openTestDatabase } from "@/testing/open-test-database";
import { startAgent } from "@/testing/start-agent";
import { correctInWorker, judgeInWorker } from "./check-in-worker";
import { createOwnNames, ownNamesSchema } from "./own-names";

vi.mock("./check-in-worker", { spy: true });

test("the names reach the checks of an extraction, a correction, a batch and the chat", async () => {
  const { runtime } = await startAgent();
  await runtime.start();
  const { agent, batches, extractions } = runtime;
  const text = "Order K-7: 2x Desk Lamp ($20 each). Total $40.";
  const ownNames = await extractions.ownNames.save(["Birch AG"]);

  const made = await extractions.create({ text, model: "offline" });
  await extractions.correct(made.id, { op: "replace", pointer: "/total", value: 40 });
  await batches.create({ files: [{ name: "a.txt", bytes: Buffer.from(text) }], model: "offline" });
  const { id } = await agent.create({ model: "offline" });
  await agent.send(id, text);
  await agent.decide(id, (await agent.settled(id)).calls[0].id, { decision: "approve" });

  await vi.waitFor(() => expect(judgeInWorker).toHaveBeenCalledTimes(3), { timeout: 20_000 });
  const calls = [...judgeInWorker.mock.calls, ...correctInWorker.mock.calls];
  expect(calls.map(([grounds]) => grounds.ownNames)).toEqual(Array(4).fill(ownNames));
  await agent.settled(id);
});

test("each person has their own list, which saving replaces and an empty list deletes", async () => {
  const db = await openTestDatabase();
  const [ana, ben] = ["ana", "ben"].map((owner) => createOwnNames(db, owner));
  await ana.save(["Alder"]);
  await ana.save(["Birch AG", "白樺株式会社\0", "Birch AG"]);
  expect([await ana.list(), await ben.list()]).toEqual([["Birch AG", "白樺株式会社\0"], []]);
  await ana.save([]);
  expect(await db.selectFrom("own_names").selectAll().execute()).toEqual([]);
});

test.each([
  [[" - "], "must have a letter or a digit"],
  [["x".repeat(201)], "is over the limit of 200 characters"],
  [Array(21).fill("Birch"), "is over the limit of 20 names"],
])("a list that could settle nothing, or is too large, is refused: %#", (names, message) => {
  expect(ownNamesSchema.safeParse(names).error.issues).toMatchObject([{ message }]);
});
