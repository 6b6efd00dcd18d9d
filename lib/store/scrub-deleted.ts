import { SqliteAdapter, sql } from "kysely";
import type { Database } from "./open-database";

/** SQLite zeroes deleted rows, but its write-ahead log keeps older copies until emptied. Not for inside a transaction. */
export async function scrubDeleted(db: Database): Promise<void> {
  if (db.getExecutor().adapter instanceof SqliteAdapter) await sql`pragma wal_checkpoint(truncate)`.execute(db);
}
