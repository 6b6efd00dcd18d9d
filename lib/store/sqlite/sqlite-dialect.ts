import type Sqlite from "better-sqlite3";
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SqliteAdapter,
  SqliteDialect,
} from "kysely";
import { LRUCache } from "lru-cache";
import { createGroupCommit, type GroupCommit } from "./group-commit";

/** Kysely's SQLite dialect, but with statements prepared once and with group commit. A transaction is a savepoint. */
export function sqliteDialect(sqlite: Sqlite.Database): Dialect {
  const group = createGroupCommit(sqlite);
  const statements = new LRUCache<string, Sqlite.Statement>({ max: 300, memoMethod: (text) => sqlite.prepare(text) });
  // Some pragmas act when they are prepared and not when they are run.
  const prepare = (text: string) => (text.startsWith("pragma ") ? sqlite.prepare(text) : statements.memo(text));

  const driver: Driver = {
    async init() {},
    acquireConnection: async () => new Turn(group, prepare, await group.takeTurn()),

    async beginTransaction(turn: Turn) {
      group.join();
      turn.run("savepoint change");
      turn.inTransaction = true;
    },
    commitTransaction: async (turn: Turn) => void turn.run("release change"),
    async rollbackTransaction(turn: Turn) {
      // SQLite may have rolled back by itself, and the error of a second rollback would hide the cause.
      if (sqlite.inTransaction) for (const text of ["rollback to change", "release change"]) turn.run(text);
    },

    async releaseConnection(turn: Turn) {
      const stored = group.stored();
      turn.handOn();
      await stored;
    },
    async destroy() {
      const handOn = await group.takeTurn();
      group.commit();
      sqlite.close();
      handOn();
    },
  };

  // Otherwise Kysely would keep the next query out while this one waits for the disk.
  const adapter = Object.defineProperty(new SqliteAdapter(), "supportsMultipleConnections", { value: true });
  return Object.assign(new SqliteDialect({ database: sqlite }), {
    createDriver: () => driver,
    createAdapter: () => adapter,
  });
}

const writes = new Set(["InsertQueryNode", "UpdateQueryNode", "DeleteQueryNode"]);

/** One query's or one transaction's turn at the connection. */
class Turn implements DatabaseConnection {
  inTransaction = false;

  constructor(
    private readonly group: GroupCommit,
    private readonly prepare: (text: string) => Sqlite.Statement,
    readonly handOn: () => void,
  ) {}

  async executeQuery<Row>({ sql, parameters, query }: CompiledQuery): Promise<QueryResult<Row>> {
    if (this.inTransaction) {
      if (!this.group.stored()) throw new Error("The transaction has been rolled back.");
    } else if (writes.has(query.kind)) this.group.join();
    // Some statements, such as a checkpoint, cannot run inside a transaction.
    else if (query.kind !== "SelectQueryNode") this.group.commit();
    return this.run(sql, parameters) as QueryResult<Row>;
  }

  run(text: string, parameters: readonly unknown[] = []): QueryResult<unknown> {
    try {
      const statement = this.prepare(text);
      if (statement.reader) return { rows: statement.all(parameters) };
      return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
    } catch (error) {
      this.group.check(error);
      throw error;
    }
  }

  async *streamQuery<Row>({ sql, parameters }: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    for (const row of this.prepare(sql).iterate(parameters)) yield { rows: [row as Row] };
  }
}
