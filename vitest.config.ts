import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

const root = import.meta.dirname;
const pattern = "{app,bench,bin,components,lib,testing,tools}/**/*.test.ts";

/** A file that replaces modules needs a process of its own. The rest share processes, and so load each library once. */
function replacesModules(file: string): boolean {
  return /\bvi\.(mock|doMock|resetModules)\(/.test(readFileSync(join(root, file), "utf8"));
}
const isolated = globSync(pattern, { cwd: root })
  .filter(replacesModules)
  .map((file) => file.replaceAll("\\", "/"));

export default defineConfig({
  resolve: { alias: { "@": root } },
  test: {
    env: { TOOL_DATA: "sample" },
    testTimeout: 30_000,
    hookTimeout: 30_000,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    projects: [
      { extends: true, test: { name: "shared", include: [pattern], exclude: isolated, isolate: false } },
      { extends: true, test: { name: "isolated", include: isolated } },
    ],
  },
});
