import { defineConfig } from "@playwright/test";
import { findBrowser } from "./testing/find-browser";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    // Recording a trace takes more time than the tests do. Ask for one with --trace on.
    screenshot: "only-on-failure",
    // Without a GPU, Chromium would emulate one, at the cost of a whole core.
    launchOptions: { executablePath: await findBrowser(), args: ["--disable-gpu"] },
  },
});
