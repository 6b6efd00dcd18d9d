import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A PostgreSQL server on which the tests may make databases. Without one they use SQLite. */
export const testServerUrl = process.env.TEST_DATABASE_URL || undefined;

export type TestStore = { settings: { DATA_DIR: string; DATABASE_URL?: string }; remove(): Promise<void> };

/** An empty store: a temporary folder and, given a server, a database of its own. `null` asks for SQLite. */
export async function createTestStore(serverUrl: string | null = testServerUrl ?? null): Promise<TestStore> {
  const DATA_DIR = mkdtempSync(join(tmpdir(), "countersign-store-"));
  const removeFolder = async () => rmSync(DATA_DIR, { recursive: true, force: true });
  if (!serverUrl) return { settings: { DATA_DIR }, remove: removeFolder };

  const name = `countersign_test_${randomBytes(8).toString("hex")}`;
  await runOn(serverUrl, `create database ${name}`);
  return {
    settings: { DATA_DIR, DATABASE_URL: Object.assign(new URL(serverUrl), { pathname: name }).href },
    remove: () => runOn(serverUrl, `drop database ${name} with (force)`).then(removeFolder),
  };
}

async function runOn(connectionString: string, statement: string): Promise<void> {
  const { default: pg } = await import("pg");
  const client = new pg.Client({ connectionString });
  await client.connect();
  await client.query(statement).finally(() => client.end());
}
