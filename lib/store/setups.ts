import type { Setup } from "@/lib/agent/setup";
import type { Database } from "./open-database";

export async function saveSetup(db: Database, hash: string, setup: Setup): Promise<void> {
  await db
    .insertInto("setups")
    .values({ hash, setup: JSON.stringify(setup) })
    .onConflict((conflict) => conflict.column("hash").doNothing())
    .execute();
}

export async function readSetup(db: Database, hash: string): Promise<Setup> {
  const { setup } = await db.selectFrom("setups").select("setup").where("hash", "=", hash).executeTakeFirstOrThrow();
  return JSON.parse(setup);
}
