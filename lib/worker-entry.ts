import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// This file is as deep as the bundles in dist/, so that the path holds in the sources and in every build.
const folder = join(dirname(dirname(fileURLToPath(import.meta.url))), "bin", "worker");

export const workerEntry = join(folder, "entry.mjs");

export const standInEntry = join(folder, "stand-in.mjs");
