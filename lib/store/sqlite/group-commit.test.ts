import Sqlite from "better-sqlite3";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { createTestStore } from "@/testing/test-store";
import { openSqlite, sqlitePath } from "./open-sqlite";

async function open() {
  const { settings, remove } = await createTestStore(null);
  const db = await openSqlite(settings.DATA_DIR);
  // Another connection sees only what has been committed.
  const outside = new Sqlite(sqlitePath(settings.DATA_DIR), { readonly: true });
  onTestFinished(async () => {
    outside.close();
    await db.destroy().then(remove);
  });
  return {
    db,
    write: (hash, via = db, setup = "") => via.insertInto("setups").values({ hash, setup }).execute(),
    committed: () => outside.prepare("select hash from setups order by hash").pluck().all(),
  };
}

test("simultaneous writes are committed together, before any of them is answered", async () => {
  const { write, committed } = await open();
  const seen = await Promise.all(["a", "b", "c"].map((hash) => write(hash).then(committed)));
  expect(seen).toEqual(Array(3).fill(["a", "b", "c"]));
});

test("a read does not give out what is not yet on disk", async () => {
  const { db, write, committed } = await open();
  const written = write("a");
  expect(await db.selectFrom("setups").select("hash").execute()).toEqual([{ hash: "a" }]);
  expect(committed()).toEqual(["a"]);
  await written;
});

test("a transaction that fails takes nothing of its neighbours' with it", async () => {
  const { db, write, committed } = await open();
  const failing = () => db.transaction().execute((inner) => write("b", inner).then(() => write("b", inner)));
  const outcomes = await Promise.allSettled([write("a"), failing(), write("c")]);
  expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  expect(committed()).toEqual(["a", "c"]);
});

test("when the disk fills, exactly the writes that were answered are kept", async () => {
  const { db, write, committed } = await open();
  await sql`pragma max_page_count = 1`.execute(db);
  const hashes = ["a", "big", "c"];
  const outcomes = await Promise.allSettled(
    hashes.map((hash) => write(hash, db, hash === "big" ? "x".repeat(1e6) : "")),
  );
  expect(outcomes[1].reason.code).toBe("SQLITE_FULL");
  expect(committed()).toEqual(hashes.filter((_, index) => outcomes[index].status === "fulfilled"));
});
