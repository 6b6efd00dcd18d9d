import { existsSync } from "node:fs";
import { statfs } from "node:fs/promises";
import Sqlite from "better-sqlite3";
import { SqliteAdapter, sql } from "kysely";
import type { Config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import type { Database } from "../open-database";
import { busyTimeoutMs, sqlitePath } from "./open-sqlite";

const everyPage = 2 ** 31 - 1;

/** By SQLite's backup API, which includes what is still in the write-ahead log. The source is only read. */
export async function copySqlite(dataDir: string, file: string): Promise<void> {
  const path = sqlitePath(dataDir);
  if (!existsSync(path)) throw new AppError("not_found", `There is no store at ${path}. Check DATA_DIR.`);
  const source = new Sqlite(path, { readonly: true });
  // In one step, since a copy made in several starts over whenever the server writes.
  await source.backup(file, { progress: () => everyPage }).finally(() => source.close());
}

const scrubAgainMs = 1000;
const scrubTimers = new WeakMap<Database, NodeJS.Timeout>();

/**
 * SQLite zeroes deleted rows, but its write-ahead log keeps older copies until emptied. That cannot be done while a
 * backup reads the log, and waiting would hold up everyone, so it is then tried again later. Not for inside a transaction.
 */
export async function scrubDeleted(db: Database): Promise<void> {
  if (!(db.getExecutor().adapter instanceof SqliteAdapter)) return;
  const isBusy = await db.connection().execute(async (connection) => {
    await sql`pragma busy_timeout = 0`.execute(connection);
    try {
      const { rows } = await sql<{ busy: number }>`pragma wal_checkpoint(truncate)`.execute(connection);
      return rows[0]?.busy === 1;
    } finally {
      await sql`pragma busy_timeout = ${sql.lit(busyTimeoutMs)}`.execute(connection);
    }
  });
  clearTimeout(scrubTimers.get(db));
  // If the store has been closed by then, the next start does it.
  if (isBusy) scrubTimers.set(db, setTimeout(() => scrubDeleted(db).catch(() => {}), scrubAgainMs).unref());
}

const leastFreeBytes = 256 * 1024;

/** On a full disk a small write can still succeed, by reusing a page, while any real one fails. */
export async function checkDiskSpace({ DATA_DIR, DATABASE_URL }: Config): Promise<void> {
  if (DATABASE_URL) return;
  const { bavail, bsize } = await statfs(DATA_DIR);
  if (bavail * bsize < leastFreeBytes) throw new AppError("unavailable", "The disk that holds DATA_DIR is full.");
}
