import { expect, it } from "vitest";
import lock from "@/package-lock.json" with { type: "json" };

it("names no registry, so that everyone installs from their own", () => {
  expect(Object.entries(lock.packages).filter(([, entry]) => "resolved" in entry)).toEqual([]);
});

// better-sqlite3 ships prebuilt. Without this line npm 10 runs node-gyp on it all the same, which needs Python and make.
it("keeps `npm ci` from compiling better-sqlite3", () => {
  const mend =
    'npm drops this line when it writes the lock. Put `"gypfile": false` back under node_modules/better-sqlite3';
  expect(lock.packages["node_modules/better-sqlite3"].gypfile, mend).toBe(false);
});
