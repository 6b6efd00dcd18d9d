import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** False in an installed copy, which has the build and no sources. */
export const isCheckout = existsSync(join(root, "bin", "commands"));

/** Ends the process. Messages name commands as a checkout has them, so an installed copy rewords them. */
export function fail(reason) {
  const reword = typeof reason === "string" && !isCheckout;
  console.error(reword ? reason.replace(/npm (?:run ([\w-]+)(?: --(?= ))?|(start))/g, "countersign $1$2") : reason);
  process.exit(1);
}
