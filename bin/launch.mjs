// Runs before anything is installed, and on a Node as old as 20, so it is plain JavaScript with no dependencies.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const packagedNode = join(root, "node_modules", `node-${process.platform}-${process.arch}`, "bin", "node");

function installIfNeeded() {
  const stamp = join(root, "node_modules", ".countersign-lock");
  const lock = readFileSync(join(root, "package-lock.json"));
  const wanted = createHash("sha256").update(lock).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;

  if (!matchesLock(JSON.parse(lock.toString()))) {
    console.log("Installing dependencies…");
    const options = { cwd: root, stdio: "inherit", shell: true };
    const { status } = spawnSync("npm ci --include=dev --include=optional --no-audit --loglevel=error", options);
    if (status !== 0) fail("The dependencies could not be installed; npm's reason is above.");
  }
  writeFileSync(stamp, wanted);
}

/** True when the person has already installed them, and may by now be offline. */
function matchesLock(lock) {
  const record = join(root, "node_modules", ".package-lock.json");
  if (!existsSync(record)) return false;
  const installed = JSON.parse(readFileSync(record, "utf8")).packages;
  return Object.entries(lock.packages).every(
    ([path, { version, optional }]) => !path || (installed[path] ? installed[path].version === version : optional),
  );
}

function handOverToPackagedNode() {
  if (!existsSync(packagedNode)) fail(`Countersign needs Node 22 or newer, and this is ${process.version}.`);
  const env = { ...process.env, PATH: dirname(packagedNode) + delimiter + process.env.PATH };
  const child = spawn(packagedNode, process.argv.slice(1), { stdio: "inherit", env });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code) => process.exit(code ?? 1));
}

async function runCommand() {
  const [command] = process.argv.splice(2, 1);
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  // Tests must never pick up a developer's real key.
  if (command !== "test" && existsSync(".env")) process.loadEnvFile(".env");
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: join(root, "tsconfig.json") });
  await import(`./${command}.ts`).catch((error) => fail(error?.name === "AppError" ? error.message : error));
}

function fail(reason) {
  console.error(reason);
  process.exit(1);
}

installIfNeeded();
if (Number.parseInt(process.versions.node, 10) < 22) handOverToPackagedNode();
else await runCommand();
