// npm's `prepare` script. It runs when a package is made, and also after `npm ci` and `npm install`, which should not build.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { root } from "../root.mjs";
import { cleanInstall } from "./install-if-needed.mjs";

const { env } = process;
const lockFile = join(root, "package-lock.json");

function build() {
  const { status } = spawnSync(process.execPath, [join(root, "bin", "launch.mjs"), "build"], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * For `npm install --global git+…`, npm means to install the clone's dependencies, but links the clone over the folder
 * that it is filling, and later deletes the clone. This gives that folder, if it has happened.
 */
function findLinkedOverFolder() {
  if (!env._PACOTE_NO_PREPARE_ || env.npm_config_global !== "true") return undefined;
  const folder = join(
    env.npm_config_global_prefix,
    process.platform === "win32" ? "" : "lib",
    "node_modules",
    "countersign",
  );
  return existsSync(folder) && realpathSync(folder) === root ? folder : undefined;
}

function buildAndRestore(folder) {
  unlinkSync(folder);
  mkdirSync(folder, { recursive: true });
  build();
  for (const name of ["package.json", "package-lock.json"]) copyFileSync(join(root, name), join(folder, name));
  cleanInstall(folder, "--omit=dev");
  rmSync(join(folder, "package-lock.json"));
}

/** better-sqlite3 ships prebuilt. An older npm runs node-gyp on it unless the lock says not to, and npm drops that line. */
function keepGypOff() {
  const lock = JSON.parse(readFileSync(lockFile, "utf8"));
  const sqlite = lock.packages["node_modules/better-sqlite3"];
  if (sqlite.gypfile === false) return;
  sqlite.gypfile = false;
  writeFileSync(lockFile, `${JSON.stringify(lock, null, 2)}\n`);
}

const linkedOver = findLinkedOverFolder();
if (linkedOver) buildAndRestore(linkedOver);
// npm sets this only for `npm pack`, and to install from git or a folder.
else if (env.npm_package_resolved) build();
else keepGypOff();
