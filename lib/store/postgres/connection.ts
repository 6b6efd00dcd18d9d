import { type Dialect, PostgresDialect, type PostgresPool, type PostgresPoolClient } from "kysely";
import type { ClientConfig, PoolClient } from "pg";
import { connectionFault, isFromPostgres } from "../store-fault";

/** What every connection shares, so that a lost database is an error and never a hang. */
export function postgresOptions(databaseUrl: string, statementTimeoutMs = 10_000) {
  return {
    connectionString: databaseUrl,
    application_name: "countersign",
    keepAlive: true,
    connectionTimeoutMillis: 5000,
    statement_timeout: statementTimeoutMs,
    // For when the server is not there to enforce the one above.
    query_timeout: statementTimeoutMs + 2000,
    // An instance that freezes inside a transaction gives up its locks.
    idle_in_transaction_session_timeout: statementTimeoutMs,
  } satisfies ClientConfig;
}

export async function postgresDialect(databaseUrl: string, statementTimeoutMs?: number): Promise<Dialect> {
  const { Pool, TypeOverrides, types } = await import("pg");
  const asSqliteGives = new TypeOverrides();
  asSqliteGives.setTypeParser(types.builtins.INT8, Number);
  asSqliteGives.setTypeParser(types.builtins.NUMERIC, Number);

  const pool = new Pool({ ...postgresOptions(databaseUrl, statementTimeoutMs), types: asSqliteGives, max: 10 });
  // Unheard, these would end the process. The next query reports the fault.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));

  async function connect() {
    try {
      return watched(await pool.connect());
    } catch (error) {
      throw connectionFault(error);
    }
  }
  return new PostgresDialect({ pool: { connect, end: () => pool.end(), options: pool.options } as PostgresPool });
}

/** Tells a fault of the connection from one of the query, and never uses such a connection again. */
function watched(client: PoolClient): PostgresPoolClient {
  let fault: Error | undefined;
  async function query(text: string, parameters: unknown[]) {
    if (fault) throw fault;
    return client.query(text, parameters).catch((error) => {
      if (isFromPostgres(error) && error.severity !== "FATAL") throw error;
      fault = connectionFault(error);
      throw fault;
    });
  }
  return {
    query: query as unknown as PostgresPoolClient["query"],
    release: (discard) => client.release(fault ?? discard),
  };
}
