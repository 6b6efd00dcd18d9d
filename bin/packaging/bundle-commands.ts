import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { commands } from "../help.mjs";
import { root } from "../root.mjs";

export function bundleCommands(): void {
  // As deep as bin/, so that a path from `import.meta` leads to the same place.
  const outdir = join(root, "dist");
  rmSync(outdir, { recursive: true, force: true });
  buildSync({
    absWorkingDir: root,
    entryPoints: [
      ...[...commands.keys()].map((name) => ({ in: `bin/commands/${name}.ts`, out: name })),
      { in: "bin/worker/tasks.ts", out: "worker" },
    ],
    outdir,
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    target: "node22",
    packages: "external",
    logLevel: "error",
  });
}
