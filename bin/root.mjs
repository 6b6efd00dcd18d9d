import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** False in an installed copy, which has the build and no sources. */
export const isCheckout = existsSync(join(root, "bin", "start.ts"));
