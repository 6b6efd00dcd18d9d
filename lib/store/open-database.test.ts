import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openTestDatabase, testStoreSettings } from "@/testing/open-test-database";
import { startRelay } from "@/testing/start-relay";
import { testServerUrl } from "@/testing/test-store";
import { openDatabase } from "./open-database";
import { scrubDeleted } from "./sqlite/maintenance";
import { sqlitePath } from "./sqlite/open-sqlite";
import { storeFault } from "./store-fault";

const save = (db, hash, setup = "{}") => db.insertInto("setups").values({ hash, setup }).execute();
const faultOf = (work) => work.then(() => "no fault", storeFault);
const unavailable = (words) => ({ code: "unavailable", message: expect.stringMatching(words) });

test("counts and sums are numbers", async () => {
  const db = await openTestDatabase();
  await save(db, "a");
  const { rows } = await sql`select count(*) as rows, sum(length(setup)) as size from setups`.execute(db);
  expect(rows).toEqual([{ rows: 1, size: 2 }]);
});

test("a mistake of ours, or another service's refusal, is not blamed on the store", async () => {
  const db = await openTestDatabase();
  await save(db, "a");
  expect(await faultOf(save(db, "a"))).toBeUndefined();
  expect(storeFault(Object.assign(new Error("connect"), { code: "ECONNREFUSED" }))).toBeUndefined();
});

test("a DATABASE_URL that does not parse is named, but not repeated", async () => {
  const fault = await openDatabase({ DATA_DIR: "", DATABASE_URL: "postgres://ada:jam/#jar@" }).catch((error) => error);
  expect(fault).toMatchObject(unavailable(/not a valid URL/));
  expect(fault.stack).not.toContain("jam");
});

describe("SQLite", () => {
  test("deleted text leaves every file", async () => {
    const settings = await testStoreSettings(null);
    const db = await openTestDatabase(settings);
    const isOnDisk = () =>
      readdirSync(settings.DATA_DIR).some((name) => readFileSync(join(settings.DATA_DIR, name)).includes("marmalade"));
    await save(db, "a", "marmalade ".repeat(5000));
    await scrubDeleted(db);
    await save(db, "b", "marmalade");
    expect(isOnDisk()).toBe(true);
    await db.deleteFrom("setups").execute();
    await scrubDeleted(db);
    expect(isOnDisk()).toBe(false);
  });

  test("a deletion does not wait for a backup, and leaves the files once that has ended", async () => {
    const settings = await testStoreSettings(null);
    const db = await openTestDatabase(settings);
    const isInLog = () => readFileSync(`${sqlitePath(settings.DATA_DIR)}-wal`).includes("marmalade");
    await save(db, "a", "marmalade");
    const backup = new Sqlite(sqlitePath(settings.DATA_DIR), { readonly: true });
    backup.exec("begin; select * from setups");

    const prepared = vi.spyOn(Sqlite.prototype, "prepare");
    await db.deleteFrom("setups").execute();
    await scrubDeleted(db);
    const pragmas = prepared.mock.calls.flat().filter((text) => text.startsWith("pragma"));
    prepared.mockRestore();
    expect(pragmas.slice(0, 2)).toEqual(["pragma busy_timeout = 0", "pragma wal_checkpoint(truncate)"]);
    expect((await sql`pragma busy_timeout`.execute(db)).rows).toEqual([{ timeout: 5000 }]);
    expect(isInLog()).toBe(true);

    backup.close();
    await vi.waitFor(() => expect(isInLog()).toBe(false), { timeout: 20_000 });
  });

  test.each([
    ["max_page_count = 1", /disk is full/],
    ["query_only = on", /read-only/],
  ])("says what is wrong under %s, inside a transaction too", async (pragma, words) => {
    const db = await openTestDatabase(await testStoreSettings(null));
    await sql.raw(`pragma ${pragma}`).execute(db);
    const write = (to) => save(to, "a", "x".repeat(100_000));
    expect(await faultOf(write(db))).toMatchObject(unavailable(words));
    expect(await faultOf(db.transaction().execute(write))).toMatchObject(unavailable(words));
  });

  test("a file that is no database is called damaged, and left as it is", async () => {
    const settings = await testStoreSettings(null);
    writeFileSync(sqlitePath(settings.DATA_DIR), "Not a database. ".repeat(100));
    await expect(openDatabase(settings)).rejects.toMatchObject(unavailable(/damaged/));
    expect(readFileSync(sqlitePath(settings.DATA_DIR), "utf8")).toBe("Not a database. ".repeat(100));
  });
});

describe.runIf(testServerUrl)("PostgreSQL", () => {
  async function behindRelay() {
    const settings = await testStoreSettings();
    const relay = await startRelay(settings.DATABASE_URL);
    const db = await openTestDatabase({ ...settings, DATABASE_URL: relay.url });
    onTestFinished(relay.close);
    return { db, relay, settings };
  }

  test("six can migrate an empty database at once", async () => {
    const settings = await testStoreSettings();
    const all = await Promise.all(Array.from({ length: 6 }, () => openTestDatabase(settings)));
    await Promise.all(all.map((db, index) => save(db, `${index}`)));
    expect(await all[0].selectFrom("setups").select("hash").execute()).toHaveLength(6);
  });

  test("a NUL in a parameter is the request's fault", async () => {
    expect(await faultOf(save(await openTestDatabase(), "a\0"))).toMatchObject({ code: "invalid" });
  });

  test("a connection lost in a transaction is an error, keeps nothing, and is replaced", async () => {
    const { db, relay } = await behindRelay();
    const cutShort = db.transaction().execute(async (trx) => {
      await save(trx, "a");
      relay.cut();
      await save(trx, "b");
    });
    expect(await faultOf(cutShort)).toMatchObject(unavailable(/cannot be reached/));
    relay.mend();
    expect(await db.selectFrom("setups").selectAll().execute()).toEqual([]);
  });

  test("silence ends in an error on our side, and frees the locks on the other", async () => {
    const { db, relay, settings } = await behindRelay();
    const other = await openTestDatabase(settings);
    const frozen = db.transaction().execute(async (trx) => {
      await save(trx, "a");
      relay.silence();
    });
    expect(await faultOf(frozen)).toMatchObject(unavailable(/cannot be reached/));
    await save(other, "a");
  });

  test.each([
    [{ pathname: "no_such_database" }, /does not exist/],
    [{ username: "no_such_user" }, /user name or password/],
  ])("a start with %o names the cause and not the password", async (change, words) => {
    const url = new URL(testServerUrl);
    url.password ||= "marmalade";
    const fault = await openDatabase({ DATA_DIR: "", DATABASE_URL: Object.assign(url, change).href }).catch((e) => e);
    expect(fault).toMatchObject(unavailable(words));
    expect(fault.stack).not.toContain(`:${url.password}@`);
  });
});
