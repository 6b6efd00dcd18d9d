import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["{app,bench,bin,components,lib,testing,tools}/**/*.test.ts"],
    env: { TOOL_DATA: "sample" },
    testTimeout: 30_000,
    hookTimeout: 30_000,
  },
});
