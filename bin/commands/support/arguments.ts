import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { AppError, messageOf } from "@/lib/errors";

/** Reads `--name value` pairs. `--help` prints the usage and exits; a mistake is an error that shows it. */
export function readOptions<Name extends string>(names: Name[], usage: string): Partial<Record<Name, string>> {
  if (process.argv.includes("--help")) {
    console.log(usage);
    process.exit(0);
  }
  try {
    const options = Object.fromEntries(names.map((name) => [name, { type: "string" as const }]));
    return parseArgs({ options }).values as Partial<Record<Name, string>>;
  } catch (error) {
    throw new AppError("invalid", `${messageOf(error)}\n${usage}`);
  }
}

/** npm runs scripts in the project's folder, and keeps the one where the path was typed in INIT_CWD. */
export function typedPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? "", path);
}
