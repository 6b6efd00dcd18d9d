import { spawnSync } from "node:child_process";
import { globSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "./support/app";

test("the files of public/ are served, with the security headers", async ({ app, request }) => {
  const response = await request.get(`${app.url}/robots.txt`);
  expect(await response.text()).toContain("Disallow: /");
  expect(response.headers()["x-frame-options"]).toBe("DENY");
});

// tsx and Vitest forgive imports that Node refuses, and a part that is loaded on demand would fail only when it is used.
test("plain Node can load every part of the commands' build", () => {
  const dist = join(import.meta.dirname, "../dist");
  // A part's name ends in a hash. The other files are commands, which would run.
  const parts = globSync(`*-${"[A-Z0-9]".repeat(8)}.js`, { cwd: dist }).map((name) => pathToFileURL(join(dist, name)));
  expect(parts.length).toBeGreaterThan(10);
  const input = parts.map((url) => `await import(${JSON.stringify(url)});`).join("\n");
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" });
  expect(status, stderr).toBe(0);
});
