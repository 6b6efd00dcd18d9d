import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { AppError } from "@/lib/errors";
import { storeFault } from "../store-fault";

/**
 * Keeps a second server off a SQLite store, and gives the function that lets it in again. The lock is the operating
 * system's, taken through SQLite on a file of its own: it ends with the process however that ends, and commands that
 * only use the store never meet it.
 */
export function lockForServer(dataDir: string): () => void {
  let file: Sqlite.Database | undefined;
  try {
    file = new Sqlite(join(dataDir, "server.lock"), { timeout: 0 });
    file.exec("pragma journal_mode = memory; begin exclusive");
    return () => void file?.close();
  } catch (error) {
    file?.close();
    if ((error as NodeJS.ErrnoException).code !== "SQLITE_BUSY") throw storeFault(error) ?? error;
    throw new AppError(
      "conflict",
      `Another Countersign server is using DATA_DIR (${dataDir}). Stop that one, or give this one another DATA_DIR. ` +
        "Several servers can share a store only in PostgreSQL.",
    );
  }
}
