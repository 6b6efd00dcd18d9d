import { resolve } from "node:path";

/** npm runs scripts in the project's folder, and keeps the one where the path was typed in INIT_CWD. */
export function typedPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? "", path);
}
