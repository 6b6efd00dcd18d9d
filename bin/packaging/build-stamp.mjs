import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { root } from "../root.mjs";

const sourceFolders = ["app", "bin", "components", "lib", "public", "tools"];
const sourceFiles = ["next.config.ts", "package.json", "package-lock.json", "postcss.config.mjs", "tsconfig.json"];

/** Holds the hash of the sources that the build was made from. */
export const stampFile = join(root, ".next", "countersign-sources");

export function isBuilt() {
  return existsSync(join(root, "dist")) && existsSync(stampFile) && readFileSync(stampFile, "utf8") === hashSources();
}

/** By content, since a checkout or a copy changes the times of files that are the same. */
export function hashSources() {
  const inFolders = sourceFolders
    .map((folder) => join(root, folder))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile() && !entry.name.includes(".test."))
    .map((entry) => relative(root, join(entry.parentPath, entry.name)));
  const hash = createHash("sha256");
  for (const path of [...sourceFiles, ...inFolders.sort()]) hash.update(path).update(readFileSync(join(root, path)));
  return hash.digest("hex");
}
