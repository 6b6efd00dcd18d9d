import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { root } from "../root.mjs";

/**
 * Runs an installed package's command in the project's folder, and ends this process if it fails.
 * A quiet command's output is shown only then.
 */
export function runBin(commandLine: string, { quiet = false } = {}): void {
  const PATH = join(root, "node_modules", ".bin") + delimiter + process.env.PATH;
  const { status, stdout, stderr } = spawnSync(commandLine, {
    cwd: root,
    stdio: quiet ? "pipe" : "inherit",
    maxBuffer: Number.POSITIVE_INFINITY,
    shell: true,
    env: { ...process.env, PATH },
  });
  if (status === 0) return;
  if (quiet) console.error(`${stdout}${stderr}`);
  process.exit(status ?? 1);
}
