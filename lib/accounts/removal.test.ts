import { readFileSync } from "node:fs";
import { sql } from "kysely";
import { expect, test, vi } from "vitest";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";
import { localPerson } from "./person";

const env = { AUTH: "accounts", AUTH_SECRET: "s".repeat(32), BATCH_CONCURRENCY: "1" };
const order = "Order K-7: 2x Desk Lamp ($20 each). Total $40.";
const list = (count) => [{ name: "orders.jsonl", bytes: Buffer.from(`${JSON.stringify(order)}\n`.repeat(count)) }];

async function start(options) {
  const { runtime, requests } = await startAgent({ env, ...options });
  await runtime.start();
  const { people } = runtime.accounts.team();
  async function addLeaver() {
    const add = (email) => people.add({ email, password: "a long enough password", isAdmin: false });
    await add("first@example.com");
    const leaver = await add("leaver@example.com");
    return { remove: () => people.remove(leaver.id), ...runtime.workspaceOf(leaver) };
  }
  return { runtime, requests, addLeaver };
}

const finished = (batches, { id }) =>
  vi.waitFor(async () => expect((await batches.get(id)).status).toBe("finished"), { timeout: 20_000 });

test("a removed person's turn asks the model no more", async () => {
  const { requests, addLeaver } = await start({
    tools: [recordingTool({ run: () => remove().catch(() => {}) }).tool],
    script: () => calling("pay", { amount: 1 }),
    file: { policies: [{ effect: "allow", tool: "pay" }] },
  });
  const { agent, remove } = await addLeaver();
  const { id } = await agent.create();
  await agent.send(id, "pay");
  expect(await agent.settled(id)).toMatchObject({ error: { code: "forbidden" }, calls: [{ state: "succeeded" }] });
  expect(requests).toHaveLength(1);
});

test("a removed person's batch asks the model no more", async () => {
  const { requests, addLeaver } = await start({
    script: () =>
      remove()
        .catch(() => {})
        .then(() => ({ text: "{}" })),
  });
  const { batches, remove } = await addLeaver();
  await finished(batches, await batches.create({ files: list(5) }));
  expect(requests).toHaveLength(1);
});

test("their work is kept until the guide's statements erase it, which spare everyone else's", async () => {
  const { runtime, addLeaver } = await start();
  const { db } = runtime;
  const [, statements] = /```sql\n(.*?);\n```/s.exec(readFileSync("docs/accounts.md", "utf8"));
  async function erase() {
    for (const statement of statements.split(";")) await sql.raw(statement).execute(db);
  }
  async function countRows() {
    const counts = {};
    for (const { name, schema = "public" } of await db.introspection.getTables()) {
      const isWork = schema === "public" && !["people", "credentials", "setups", "instances"].includes(name);
      if (isWork) counts[name] = (await db.selectFrom(name).selectAll().execute()).length;
    }
    return counts;
  }
  async function work({ agent, batches, extractions, schemas }) {
    const { id } = await agent.create({ model: "offline" });
    await agent.send(id, order);
    await agent.decide(id, (await agent.settled(id)).calls[0].id, { decision: "approve", always: "everywhere" });
    await agent.settled(id);
    await extractions.create({ text: order, model: "offline" });
    await extractions.ownNames.save(["Birch AG"]);
    await schemas.save("note", { type: "object" });
    await finished(batches, await batches.create({ files: list(2), model: "offline" }));
    return countRows();
  }

  const before = await work(runtime.workspaceOf(localPerson));
  await erase();
  expect(await countRows(), "a store with no accounts yet").toEqual(before);

  const { remove, ...workspace } = await addLeaver();
  const both = await work(workspace);
  await remove();
  expect(await countRows()).toEqual(both);
  await erase();
  expect(await countRows()).toEqual(before);
});
