import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { root, runBin } from "./run-bin";

const sourceFolders = ["app", "components", "lib", "public", "tools"];
const sourceFiles = ["next.config.ts", "package.json", "package-lock.json", "postcss.config.mjs", "tsconfig.json"];

export function buildIfNeeded(): void {
  const stamp = join(root, ".next", "countersign-sources");
  const wanted = hashSources();
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  console.log("Building Countersign. This happens again only when its code changes.");
  runBin("next build");
  writeFileSync(stamp, wanted);
}

/** By content, since a checkout or a copy changes the times of files that are the same. */
function hashSources(): string {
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
