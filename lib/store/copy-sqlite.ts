import { existsSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { AppError } from "@/lib/errors";
import { sqlitePath } from "./open-sqlite";

const everyPage = 2 ** 31 - 1;

/** By SQLite's backup API, which includes what is still in the write-ahead log. The source is only read. */
export async function copySqlite(dataDir: string, file: string): Promise<void> {
  const path = sqlitePath(dataDir);
  if (!existsSync(path)) throw new AppError("not_found", `There is no store at ${path}. Check DATA_DIR.`);
  const source = new Sqlite(path, { readonly: true });
  // In one step, since a copy made in several starts over whenever the server writes.
  await source.backup(file, { progress: () => everyPage }).finally(() => source.close());
}
