import { mkdirSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, SqliteDialect } from "kysely";
import { AppError, messageOf } from "@/lib/errors";
import { migrate } from "../migrate";
import type { Database } from "../open-database";
import { storeFault } from "../store-fault";
import type { Tables } from "../tables";
import { sqliteDialect } from "./sqlite-dialect";

/** How long to wait for a command, such as `user add`, that is writing to the store. */
export const busyTimeoutMs = 5000;

export function sqlitePath(dataDir: string): string {
  return join(dataDir, "countersign.db");
}

export async function openSqlite(dataDir: string): Promise<Database> {
  const sqlite = openFile(dataDir);
  try {
    // On SQLite, Kysely takes no lock and opens no transaction: a kill could leave half a migration.
    sqlite.exec("begin immediate");
    await migrate(new Kysely<Tables>({ dialect: new SqliteDialect({ database: sqlite }) }));
    sqlite.exec("commit");
    return new Kysely<Tables>({ dialect: sqliteDialect(sqlite) });
  } catch (error) {
    sqlite.close();
    throw storeFault(error) ?? error;
  }
}

function openFile(dataDir: string): Sqlite.Database {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    const sqlite = new Sqlite(sqlitePath(dataDir), { timeout: busyTimeoutMs });
    sqlite.pragma("journal_mode = WAL");
    // An approval that was acknowledged has to survive a power cut too.
    sqlite.pragma("synchronous = FULL");
    sqlite.pragma("foreign_keys = ON");
    sqlite.pragma("secure_delete = ON");
    // Savepoints would otherwise spill into a temporary file.
    sqlite.pragma("temp_store = MEMORY");
    return sqlite;
  } catch (error) {
    const fault = storeFault(error)?.message ?? `It must be a writable folder, but gave: ${messageOf(error)}`;
    throw new AppError("unavailable", `DATA_DIR (${dataDir}) cannot be used. ${fault}`);
  }
}
