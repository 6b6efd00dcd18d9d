import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";

export const root = join(import.meta.dirname, "..");

/** Runs an installed package's command in the project's folder, and ends this process if it fails. */
export function runBin(commandLine: string): void {
  const PATH = join(root, "node_modules", ".bin") + delimiter + process.env.PATH;
  const { status } = spawnSync(commandLine, {
    cwd: root,
    stdio: "inherit",
    shell: true,
    env: { ...process.env, PATH },
  });
  if (status !== 0) process.exit(status ?? 1);
}
