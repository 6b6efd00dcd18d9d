import { mkdirSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, SqliteDialect } from "kysely";
import { AppError, messageOf } from "@/lib/errors";
import { migrate } from "./migrate";
import type { Tables } from "./tables";

export type Database = Kysely<Tables>;

export async function openDatabase(dataDir: string): Promise<Database> {
  const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database: openFile(dataDir) }) });
  await migrate(db);
  return db;
}

function openFile(dataDir: string): Sqlite.Database {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    const sqlite = new Sqlite(join(dataDir, "countersign.db"));
    sqlite.pragma("journal_mode = WAL");
    // An approval that was acknowledged has to survive a power cut too.
    sqlite.pragma("synchronous = FULL");
    sqlite.pragma("foreign_keys = ON");
    return sqlite;
  } catch (error) {
    throw new AppError("unavailable", `DATA_DIR must be a writable folder, but ${dataDir} gave: ${messageOf(error)}`);
  }
}
