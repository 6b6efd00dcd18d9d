import { parseJson } from "@/lib/json/exact-number";
import type { Database } from "@/lib/store/open-database";
import { measureSetup, type Setup } from "./setup";

const lastSaved = new WeakMap<Database, string>();

/** Returns the setup's hash. Nearly every request has the same setup as the last, and then nothing is written. */
export async function saveSetup(db: Database, setup: Setup): Promise<string> {
  const { hash } = measureSetup(setup);
  if (lastSaved.get(db) === hash) return hash;
  await db
    .insertInto("setups")
    .values({ hash, setup: JSON.stringify(setup) })
    .onConflict((conflict) => conflict.column("hash").doNothing())
    .execute();
  lastSaved.set(db, hash);
  return hash;
}

export async function readSetup(db: Database, hash: string): Promise<Setup> {
  const { setup } = await db.selectFrom("setups").select("setup").where("hash", "=", hash).executeTakeFirstOrThrow();
  return parseJson(setup) as Setup;
}
