import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root } from "../root.mjs";

it.each([
  ["dev", "npm run dev"],
  ["start", "npm start"],
])("a bare `next %s` stops, and names `%s`", (bare, right) => {
  const next = join(root, "node_modules/next/dist/bin/next");
  const { status, stderr } = spawnSync(process.execPath, [next, bare, "--hostname", "127.0.0.1", "--port", "0"], {
    cwd: root,
    env: { PATH: process.env.PATH, NEXT_TELEMETRY_DISABLED: "1" },
    encoding: "utf8",
    timeout: 25_000,
  });
  expect(stderr).toContain(`Start Countersign with: ${right}\n`);
  expect(status).toBe(1);
});
