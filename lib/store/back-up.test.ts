import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { readConfig } from "@/lib/config";
import { openTestDatabase, testStoreSettings } from "@/testing/open-test-database";
import { backUp } from "./back-up";
import { sqlitePath } from "./sqlite/open-sqlite";

const configOf = (settings) => readConfig({ ...settings, PATH: process.env.PATH });

test("a backup made during writes is of one moment, private, and can be restored", async () => {
  const [live, restored] = [await testStoreSettings(), await testStoreSettings()];
  const db = await openTestDatabase(live);
  const writePair = (id) =>
    db.transaction().execute(async (trx) => {
      await trx
        .insertInto("setups")
        .values({ hash: id, setup: "x".repeat(5000) })
        .execute();
      await trx.insertInto("instances").values({ id, beat: 0, silences: 0, pid: 0 }).execute();
    });
  for (let count = 0; count < 100; count++) await writePair(`before ${count}`);

  const file = sqlitePath(restored.DATA_DIR);
  let isDone = false;
  const backup = backUp(configOf(live), file).finally(() => {
    isDone = true;
  });
  for (let count = 0; !isDone; count++) await writePair(`during ${count}`).then(() => setImmediate());
  await backup;
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(readdirSync(restored.DATA_DIR)).toEqual(["countersign.db"]);

  if (restored.DATABASE_URL) execFileSync("pg_restore", ["--no-owner", `--dbname=${restored.DATABASE_URL}`, file]);
  const copy = await openTestDatabase(restored);
  const ids = await copy.selectFrom("setups").select("hash as id").orderBy("hash").execute();
  expect(ids.length).toBeGreaterThanOrEqual(100);
  expect(await copy.selectFrom("instances").select("id").orderBy("id").execute()).toEqual(ids);
});

test("it overwrites nothing, and leaves nothing when it fails", async () => {
  const settings = await testStoreSettings(null);
  const kept = join(settings.DATA_DIR, "kept");
  writeFileSync(kept, "mine");
  await expect(backUp(configOf(settings), kept)).rejects.toThrow(/already exists/);
  await expect(backUp(configOf(settings), `${kept}2`)).rejects.toThrow(/There is no store/);
  expect(readdirSync(settings.DATA_DIR)).toEqual(["kept"]);
  expect(readFileSync(kept, "utf8")).toBe("mine");
});

test.each(["postgres://ada:p%40ss@db/app?sslmode=require", "postgres://ada@db/app?password=p%40ss&sslmode=require"])(
  "pg_dump gets the password of %s in its environment alone",
  async (DATABASE_URL) => {
    const { DATA_DIR: folder } = await testStoreSettings(null);
    const standIn = `#!/bin/sh\necho "$PGPASSWORD $*" > "${folder}/given"\n`;
    writeFileSync(join(folder, "pg_dump"), standIn, { mode: 0o700 });
    await backUp(readConfig({ DATABASE_URL, PATH: folder }), join(folder, "backup"));
    const given = readFileSync(join(folder, "given"), "utf8");
    expect(given).toMatch(/^p@ss --.* --dbname=postgres:\/\/ada@db\/app\?sslmode=require\n$/);
  },
);
