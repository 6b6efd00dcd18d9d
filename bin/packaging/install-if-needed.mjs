import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root } from "../root.mjs";

export function installIfNeeded() {
  const stamp = join(root, "node_modules", ".countersign-lock");
  const lock = readFileSync(join(root, "package-lock.json"));
  const wanted = createHash("sha256").update(lock).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;

  if (!matchesLock(JSON.parse(lock.toString()))) {
    console.error("Installing dependencies…");
    cleanInstall(root, "--include=dev");
  }
  writeFileSync(stamp, wanted);
}

export function cleanInstall(folder, flag) {
  // `npm pack --dry-run` and `npm install --global` pass their own options down, so those are overruled.
  const overruled = "--no-dry-run --no-global --location=project";
  const line = `npm ci ${flag} --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error ${overruled}`;
  // Standard output is kept for the command's own result.
  const { status } = spawnSync(line, { cwd: folder, stdio: ["ignore", 2, 2], shell: true });
  if (status !== 0) fail("The dependencies could not be installed; npm's reason is above.");
}

/** True when the person has already installed them, and may by now be offline. */
function matchesLock(lock) {
  return Object.entries(lock.packages).every(([path, { version, optional }]) => {
    const manifest = join(root, path, "package.json");
    return !path || (existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")).version === version : optional);
  });
}
