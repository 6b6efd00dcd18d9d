import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Kysely, sql } from "kysely";
import { AppError, messageOf } from "@/lib/errors";
import { openDatabase, type StoreSettings } from "../open-database";
import { copySqlite } from "../sqlite/maintenance";
import { sqlitePath } from "../sqlite/open-sqlite";
import { storeFault } from "../store-fault";

type Row = Record<string, unknown>;
type AnyDatabase = Kysely<Record<string, Row>>;

const perInsert = { rows: 500, characters: 2_000_000 };

/** Copies the SQLite store into an empty PostgreSQL database, all or nothing. Gives the rows moved, by table. */
export async function moveToPostgres({ DATA_DIR, DATABASE_URL }: StoreSettings): Promise<Map<string, number>> {
  if (!DATABASE_URL) throw new AppError("invalid", "Set DATABASE_URL to the empty PostgreSQL database to move into.");
  const folder = mkdtempSync(join(tmpdir(), "countersign-move-"));
  const opened: AnyDatabase[] = [];
  async function open(settings: StoreSettings) {
    const db = (await openDatabase(settings)) as unknown as AnyDatabase;
    opened.push(db);
    return db;
  }
  try {
    // An older store has to be migrated first, and that is done to a copy.
    await copySqlite(DATA_DIR, sqlitePath(folder));
    const source = await open({ DATA_DIR: folder });
    const target = await open({ DATA_DIR, DATABASE_URL });
    return await target.transaction().execute((trx) => copyTables(source, trx));
  } catch (error) {
    const cause = storeFault(error) ?? error;
    throw new AppError(AppError.is(cause) ? cause.code : "unavailable", `Nothing was moved. ${messageOf(cause)}`);
  } finally {
    await Promise.all(opened.map((db) => db.destroy()));
    rmSync(folder, { recursive: true });
  }
}

async function copyTables(source: AnyDatabase, target: AnyDatabase): Promise<Map<string, number>> {
  const tables = await parentsFirst(source);
  await sql`lock table ${sql.join(tables.map((table) => sql.table(table)))} in exclusive mode`.execute(target);
  for (const table of tables) {
    if ((await countRows(target, table)) === 0) continue;
    throw new AppError("conflict", `The database in DATABASE_URL is not empty: its table "${table}" has rows.`);
  }

  const counts = new Map<string, number>();
  for (const table of tables) {
    for await (const rows of readInParts(source, table)) await target.insertInto(table).values(rows).execute();
    const [read, written] = [await countRows(source, table), await countRows(target, table)];
    if (read !== written) throw new Error(`Of the ${read} rows of "${table}", ${written} arrived.`);
    counts.set(table, written);
  }
  return counts;
}

/** The store is asked for its tables, so that a new one cannot be forgotten here. */
async function parentsFirst(source: AnyDatabase): Promise<string[]> {
  const seen = new Set<string>();
  const ordered: string[] = [];
  async function visit(table: string): Promise<void> {
    if (seen.has(table)) return;
    seen.add(table);
    const parents = await sql<{ table: string }>`select "table" from pragma_foreign_key_list(${table})`.execute(source);
    for (const parent of parents.rows) await visit(parent.table);
    ordered.push(table);
  }
  for (const { name } of await source.introspection.getTables()) await visit(name);
  return ordered;
}

async function* readInParts(source: AnyDatabase, table: string): AsyncGenerator<Row[]> {
  let rows: Row[] = [];
  let characters = 0;
  for await (const row of source.selectFrom(table).selectAll().stream()) {
    rows.push(row);
    for (const value of Object.values(row)) characters += String(value).length;
    if (rows.length < perInsert.rows && characters < perInsert.characters) continue;
    yield rows;
    [rows, characters] = [[], 0];
  }
  if (rows.length > 0) yield rows;
}

async function countRows(db: AnyDatabase, table: string): Promise<number> {
  const query = db.selectFrom(table).select(({ fn }) => fn.countAll<number>().as("count"));
  return (await query.executeTakeFirstOrThrow()).count;
}
