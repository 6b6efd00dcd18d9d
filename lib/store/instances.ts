import type { Database } from "./open-database";

export async function recordBeat(db: Database, id: string): Promise<void> {
  await db
    .insertInto("instances")
    .values({ id, beat: 0, pid: process.pid })
    .onConflict((conflict) => conflict.column("id").doUpdateSet((row) => ({ beat: row("instances.beat", "+", 1) })))
    .execute();
}

export function listInstances(db: Database) {
  return db.selectFrom("instances").selectAll().execute();
}

export async function removeInstance(db: Database, id: string): Promise<void> {
  await db.deleteFrom("instances").where("id", "=", id).execute();
}
