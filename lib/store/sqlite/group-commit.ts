import type Sqlite from "better-sqlite3";

export type GroupCommit = ReturnType<typeof createGroupCommit>;

/**
 * Writes that arrive in one turn of the event loop share one commit, and so one wait for the disk. Nobody gets an
 * answer, not even to a read, until all that it could have seen is on disk.
 */
export function createGroupCommit(sqlite: Sqlite.Database) {
  let group: PromiseWithResolvers<void> | undefined;
  let line: Promise<void> = Promise.resolve();

  /** Waits for the one connection, and gives the function that hands it on. */
  function takeTurn(): Promise<() => void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    const turn = line.then(() => resolve);
    line = promise;
    return turn;
  }

  function commit(): void {
    if (!group) return;
    try {
      sqlite.exec("commit");
      group.resolve();
      group = undefined;
    } catch (error) {
      abandon(error);
    }
  }

  function abandon(error: unknown): void {
    if (sqlite.inTransaction) sqlite.exec("rollback");
    group?.reject(error);
    group = undefined;
  }

  return {
    takeTurn,
    commit,

    join(): void {
      if (group) return;
      sqlite.exec("begin immediate");
      group = Promise.withResolvers();
      // Its members hear of a failure. There may be none left to listen.
      group.promise.catch(() => {});
      setImmediate(async () => {
        const handOn = await takeTurn();
        try {
          commit();
        } finally {
          handOn();
        }
      });
    },

    /** After a failed statement. On a full disk SQLite rolls everything back, and then the whole group has failed. */
    check(error: unknown): void {
      if (!sqlite.inTransaction) abandon(error);
    },

    stored: (): Promise<void> | undefined => group?.promise,
  };
}
