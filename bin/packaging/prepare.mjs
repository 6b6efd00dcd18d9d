// npm runs this when it makes a package, from a checkout or from git, and also after it installs a checkout's dependencies.
import { execSync, spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  unlinkSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { root } from "../root.mjs";
import { cleanInstall } from "./install-if-needed.mjs";

const { env } = process;

const isWithin = (folder, path) => existsSync(folder) && (path + sep).startsWith(realpathSync(folder) + sep);

function build() {
  const { status } = spawnSync(process.execPath, [join(root, "bin", "launch.mjs"), "build"], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * For `npm install --global git+…`, npm means to install the dependencies of a clone in its cache. Instead it sets
 * aside the folder that it is filling, links the clone in its place, and later deletes the clone
 * (https://github.com/npm/cli/issues/6984). This gives that folder, if it has happened.
 */
function findLinkedOverFolder() {
  if (env.npm_config_global !== "true" || !isWithin(env.npm_config_cache ?? "", root)) return undefined;
  const folder = join(execSync("npm root --global", { encoding: "utf8" }).trim(), "countersign");
  return existsSync(folder) && realpathSync(folder) === root ? folder : undefined;
}

function buildAndRestore(folder) {
  // First of all, because npm is still unpacking dependencies into it and reports each file that it cannot write.
  unlinkSync(folder);
  const setAside = readdirSync(dirname(folder)).find((name) => name.startsWith(".countersign-"));
  if (setAside) renameSync(join(dirname(folder), setAside), folder);
  else mkdirSync(folder);

  build();
  // Files that npm unpacked while the link stood are missing, so the dependencies are installed afresh.
  for (const name of ["package.json", "package-lock.json"]) copyFileSync(join(root, name), join(folder, name));
  cleanInstall(folder, "--omit=dev");
  rmSync(join(folder, "package-lock.json"));
}

const linkedOver = findLinkedOverFolder();
const isPacking = ["pack", "publish"].includes(env.npm_command);
// `npm install` in a checkout should not cost a build. INIT_CWD is the folder where npm was run.
const wasRunHere = isWithin(root, env.INIT_CWD ?? root);

if (linkedOver) buildAndRestore(linkedOver);
else if (isPacking || !wasRunHere) build();
