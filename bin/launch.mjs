#!/usr/bin/env node
// The .mjs files here run before anything is installed, and on a Node as old as 20, so they use no dependencies.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import module from "node:module";
import { constants } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { setEnvironmentData } from "node:worker_threads";
import { commands, helpFor, overview } from "./help.mjs";
import { isBuilt } from "./packaging/build-stamp.mjs";
import { installIfNeeded } from "./packaging/install-if-needed.mjs";
import { fail, isCheckout, root } from "./root.mjs";

const [launcher, command = "start", ...args] = process.argv.slice(1);
const isHelp = (word) => word === "--help" || word === "-h";
// A checkout also has commands for working on it, such as `dev` and `test`.
const isKnown = (name) =>
  commands.has(name) || (/^[a-z-]+$/.test(name) && existsSync(join(root, "bin", "commands", `${name}.ts`)));

function findPackagedNode() {
  try {
    return module.createRequire(import.meta.url).resolve(`node-${process.platform}-${process.arch}/bin/node`);
  } catch {
    fail(`Countersign needs Node 22 or newer, and this is ${process.version}.`);
  }
}

function handOverTo(node) {
  const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH };
  const child = spawn(node, process.argv.slice(1), { stdio: "inherit", env });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

async function runCommand() {
  process.argv.splice(2, 1);
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  // INIT_CWD is where `npm run` was typed. It is trusted only if npm moved us here, or it may be another project's.
  if (process.cwd() !== root) delete process.env.INIT_CWD;
  // Neither tests nor the build may pick up a developer's real key.
  if (!["build", "check", "test"].includes(command) && existsSync(".env")) process.loadEnvFile(".env");
  module.enableCompileCache?.();
  // The server always runs from the build, since tsx would slow every import in it.
  await (isCheckout && command !== "start" ? runSource() : runBuild());
}

async function runSource() {
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: join(root, "tsconfig.json") });
  await import(`./commands/${command}.ts`);
}

async function runBuild() {
  if (isCheckout && !isBuilt()) {
    const { status } = spawnSync(process.execPath, [launcher, "build"], { stdio: "inherit" });
    if (status !== 0) fail("Countersign could not be built; the reason is above.");
  }
  if (!existsSync(join(root, "dist"))) fail("This copy has no build. Pack or install it without --ignore-scripts.");
  setEnvironmentData("countersign.runsBuild", true);
  await import(`../dist/${command}.js`);
}

if (command === "--version" || command === "-v") {
  console.log(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version);
} else if (isHelp(command) || command === "help") {
  console.log(commands.has(args[0]) ? helpFor(args[0]) : overview);
} else if (!isKnown(command)) {
  fail(`There is no ${command.startsWith("-") ? "option" : "command"} "${command}".\n\n${overview}`);
} else if (commands.has(command) && args.some(isHelp)) {
  console.log(helpFor(command));
} else {
  if (isCheckout) installIfNeeded();
  if (Number.parseInt(process.versions.node, 10) < 22) handOverTo(findPackagedNode());
  else await runCommand().catch((error) => fail(error?.name === "AppError" ? error.message : error));
}
