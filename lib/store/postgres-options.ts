import type { ClientConfig } from "pg";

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
