import type Sqlite from "better-sqlite3";
import type { SqliteDatabase } from "kysely";
import { LRUCache } from "lru-cache";

/** Kysely prepares a statement anew for each query, which takes longer than running most of ours. */
export function cacheStatements(sqlite: Sqlite.Database): SqliteDatabase {
  const statements = new LRUCache<string, Sqlite.Statement>({
    max: 300,
    memoMethod: (text) => sqlite.prepare(text),
  });
  return { close: () => sqlite.close(), prepare: (text) => statements.memo(text) };
}
