import { Kysely } from "kysely";
import { migrate } from "./migrate";
import { postgresDialect } from "./postgres/connection";
import { openSqlite } from "./sqlite/open-sqlite";
import type { Tables } from "./tables";

export type Database = Kysely<Tables>;

export type StoreSettings = { DATA_DIR: string; DATABASE_URL?: string | undefined };

// Long enough to rewrite a large table, or to wait for the instance that is doing so.
const migrationTimeoutMs = 30 * 60_000;

/** PostgreSQL if there is a `DATABASE_URL`, else a SQLite file in `DATA_DIR`. Either is brought up to date. */
export async function openDatabase({ DATA_DIR, DATABASE_URL }: StoreSettings): Promise<Database> {
  if (!DATABASE_URL) return openSqlite(DATA_DIR);
  const patient = new Kysely<Tables>({ dialect: await postgresDialect(DATABASE_URL, migrationTimeoutMs) });
  await migrate(patient).finally(() => patient.destroy());
  return new Kysely<Tables>({ dialect: await postgresDialect(DATABASE_URL) });
}
