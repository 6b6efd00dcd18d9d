import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import manifest from "@/package.json" with { type: "json" };
import { commands } from "./commands.mjs";
import { root } from "./root.mjs";

export function bundleCommands(): void {
  // As deep as bin/, so that a path from `import.meta` leads to the same place.
  const outdir = join(root, "dist");
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: [...commands.keys()].map((name) => `bin/${name}.ts`),
    outdir,
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    target: "node22",
    mainFields: ["module", "main"],
    external: Object.keys(manifest.dependencies),
    // For the CommonJS packages in the bundle.
    banner: {
      js: 'import { createRequire as $require } from "node:module"; const require = $require(import.meta.url);',
    },
    metafile: true,
    logLevel: "error",
  });

  // A CommonJS package that is loaded on demand would lose its named exports, and fail only when it is used.
  for (const { entryPoint = "" } of Object.values(metafile.outputs)) {
    if (metafile.inputs[entryPoint]?.format !== "cjs") continue;
    throw new Error(`${entryPoint} cannot be bundled. Move its package to "dependencies".`);
  }
}
