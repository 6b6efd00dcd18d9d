import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createRuntime } from "@/app/runtime";
import { readConfig } from "@/lib/config";
import { openTestDatabase, testStoreSettings } from "@/testing/open-test-database";
import { testServerUrl } from "@/testing/test-store";
import { sqlitePath } from "../sqlite/open-sqlite";
import { moveToPostgres } from "./move-to-postgres";

const order = (id) => JSON.stringify(`Order K-${id} by Mina Okafor: 3x Notebook ($4.50 each). Total $13.50.`);
const runtimeOn = (settings) => createRuntime(readConfig({ ...settings, TOOL_DATA: "sample" }));

/** One made-up row for each table that has none, so that a table added later is moved in this test too. */
async function fillEmptyTables(db) {
  const tables = await db.introspection.getTables();
  for (const { name, columns } of tables.toSorted((a, b) => (b.name === "people") - (a.name === "people"))) {
    if (await db.selectFrom(name).selectAll().executeTakeFirst()) continue;
    const needed = columns.filter((column) => !column.isNullable || column.name === "id");
    const row = needed.map((column) => [column.name, /text/i.test(column.dataType) ? "x" : 1]);
    await db.insertInto(name).values(Object.fromEntries(row)).execute();
  }
}

async function everyRow(db) {
  const rows = [];
  for (const { name } of await db.introspection.getTables()) {
    for (const row of await db.selectFrom(name).selectAll().execute()) rows.push(JSON.stringify([name, row]));
  }
  return rows.sort();
}

describe.runIf(testServerUrl)("moving to PostgreSQL", () => {
  test("every row arrives, a waiting card can be approved, and a batch goes on", async () => {
    const settings = await testStoreSettings();
    const before = await runtimeOn({ DATA_DIR: settings.DATA_DIR });
    const { id } = await before.agent.create();
    await before.agent.send(id, "Convert 100 USD to THB");
    const { calls } = await before.agent.settled(id);
    await before.extractions.create({ text: `${order(0)} \0 ก` });
    const bytes = Buffer.from([order(1), order(2), ...Array(1200).fill("null")].join("\n"));
    const batch = await before.batches.create({ files: [{ name: "orders.jsonl", bytes }] });
    await before.db.insertInto("drafts").values({ conversation_id: id, after_seq: 1, text: '"Half"' }).execute();
    await fillEmptyTables(before.db);
    const rows = await everyRow(before.db);
    await before.close();
    const file = readFileSync(sqlitePath(settings.DATA_DIR));

    const counts = await moveToPostgres(settings);
    expect([...counts.values()]).not.toContain(0);
    expect(readFileSync(sqlitePath(settings.DATA_DIR)).equals(file)).toBe(true);
    const after = await runtimeOn(settings);
    onTestFinished(after.close);
    expect(await everyRow(after.db)).toEqual(rows);
    await expect(moveToPostgres(settings)).rejects.toThrow(/Nothing was moved.*not empty/);

    await after.start();
    await after.agent.decide(id, calls[0].id, { decision: "approve" });
    expect((await after.agent.settled(id)).answer.results).toMatchObject([{ converted: 3500 }]);
    await vi.waitFor(async () => expect((await after.batches.get(batch.id)).counts.valid).toBe(2), 20_000);
  });

  test("a row that PostgreSQL refuses leaves it empty", async () => {
    const settings = await testStoreSettings();
    const source = await openTestDatabase({ DATA_DIR: settings.DATA_DIR });
    await source.insertInto("instances").values({ id: "a", beat: 0, silences: 0, pid: 0 }).execute();
    await source.insertInto("setups").values({ hash: "\0", setup: "{}" }).execute();
    await expect(moveToPostgres(settings)).rejects.toThrow(/Nothing was moved.*NUL/);
    expect(await everyRow(await openTestDatabase(settings))).toEqual([]);
  });
});
