import { mkdirSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { type DatabaseConnection, type Dialect, Kysely, SqliteDialect, SqliteDriver, sql } from "kysely";
import { AppError, messageOf } from "@/lib/errors";
import { cacheStatements } from "./cache-statements";
import { migrate } from "./migrate";
import type { Database } from "./open-database";
import { storeFault } from "./store-fault";
import type { Tables } from "./tables";

export function sqlitePath(dataDir: string): string {
  return join(dataDir, "countersign.db");
}

export async function openSqlite(dataDir: string): Promise<Database> {
  const db = new Kysely<Tables>({ dialect: dialectFor(openFile(dataDir)) });
  try {
    // On SQLite, Kysely takes no lock and opens no transaction: a kill could leave half a migration.
    await sql`begin immediate`.execute(db);
    await migrate(db);
    await sql`commit`.execute(db);
    return db;
  } catch (error) {
    await db.destroy();
    throw storeFault(error) ?? error;
  }
}

function dialectFor(sqlite: Sqlite.Database): Dialect {
  const config = { database: cacheStatements(sqlite) };
  class Driver extends SqliteDriver {
    // On a full disk SQLite rolls back by itself, and the error of a second rollback would hide the cause.
    override async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
      if (sqlite.inTransaction) await super.rollbackTransaction(connection);
    }
  }
  return Object.assign(new SqliteDialect(config), { createDriver: () => new Driver(config) });
}

function openFile(dataDir: string): Sqlite.Database {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    const sqlite = new Sqlite(sqlitePath(dataDir));
    sqlite.pragma("journal_mode = WAL");
    // An approval that was acknowledged has to survive a power cut too.
    sqlite.pragma("synchronous = FULL");
    sqlite.pragma("foreign_keys = ON");
    sqlite.pragma("secure_delete = ON");
    return sqlite;
  } catch (error) {
    const fault = storeFault(error)?.message ?? `It must be a writable folder, but gave: ${messageOf(error)}`;
    throw new AppError("unavailable", `DATA_DIR (${dataDir}) cannot be used. ${fault}`);
  }
}
