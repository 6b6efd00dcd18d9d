import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import type { Config } from "@/lib/config";
import { AppError, messageOf } from "@/lib/errors";
import { copySqlite } from "./sqlite/maintenance";

type Settings = Pick<Config, "DATA_DIR" | "DATABASE_URL" | "variable">;

/** The store as of one moment, while servers go on using it. A file of this name appears only once it is whole. */
export async function backUp(settings: Settings, file: string): Promise<void> {
  refuseToOverwrite(file);
  const partial = `${file}.${randomUUID().slice(0, 8)}.partial`;
  try {
    writeFileSync(partial, "", { flag: "wx", mode: 0o600 });
    const { DATA_DIR, DATABASE_URL } = settings;
    await (DATABASE_URL ? dumpPostgres(DATABASE_URL, partial, settings) : copySqlite(DATA_DIR, partial));
    refuseToOverwrite(file);
    renameSync(partial, file);
  } catch (error) {
    throw AppError.is(error) ? error : new AppError("unavailable", `No backup was made: ${messageOf(error)}`);
  } finally {
    if (existsSync(partial)) rmSync(partial);
  }
}

function refuseToOverwrite(file: string): void {
  if (existsSync(file)) throw new AppError("conflict", `${file} already exists. Give the backup a new name.`);
}

async function dumpPostgres(databaseUrl: string, file: string, { variable }: Settings): Promise<void> {
  const url = URL.parse(databaseUrl);
  if (!url) throw new AppError("invalid", "DATABASE_URL is not a valid URL. Percent-encode its password.");
  // Anyone on the machine can read a command line.
  const PGPASSWORD = url.searchParams.get("password") ?? (decodeURIComponent(url.password) || variable("PGPASSWORD"));
  url.password = "";
  url.search = url.search.replace(/(?<=[?&])password=[^&]*&?/g, "").replace(/[?&]$/, "");

  // Version 0.1.0 kept a queue in the schema pgboss. Nothing reads it any more.
  const options = ["--format=custom", "--exclude-schema=pgboss", "--no-password", `--file=${file}`, `--dbname=${url}`];
  const env: Record<string, string | undefined> = {
    PATH: variable("PATH"),
    HOME: variable("HOME"),
    PGCONNECT_TIMEOUT: "10",
    PGPASSWORD,
  };
  await promisify(execFile)("pg_dump", options, { env: env as NodeJS.ProcessEnv }).catch((error) => {
    const isMissing = error.code === "ENOENT";
    throw new Error(isMissing ? "pg_dump is not on PATH. Install PostgreSQL's client tools." : error.stderr?.trim());
  });
}
