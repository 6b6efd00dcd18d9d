import type { Database } from "@/lib/store/open-database";

export async function recordBeat(db: Database, id: string): Promise<void> {
  await db
    .insertInto("instances")
    .values({ id, beat: 0, silences: 0, pid: process.pid })
    .onConflict((conflict) =>
      conflict.column("id").doUpdateSet((row) => ({ beat: row("instances.beat", "+", 1), silences: 0 })),
    )
    .execute();
}

/** The count of missed heartbeats is stored, so that it goes on if the instance that was counting dies too. */
export async function recordSilences(
  db: Database,
  { id, beat, silences }: { id: string; beat: number; silences: number },
): Promise<void> {
  await db
    .updateTable("instances")
    .set({ silences })
    .where("id", "=", id)
    .where("beat", "=", beat)
    .where("silences", "<", silences)
    .execute();
}

export function listInstances(db: Database) {
  return db.selectFrom("instances").selectAll().execute();
}

export async function removeInstance(db: Database, id: string): Promise<void> {
  await db.deleteFrom("instances").where("id", "=", id).execute();
}
