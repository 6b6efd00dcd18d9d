import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const mayImport = {
  app: ["app", "components", "tools", "lib"],
  components: ["components", "lib"],
  tools: ["tools", "lib"],
  lib: ["lib"],
};

const sources = globSync("{app,components,tools,lib}/**/*.{ts,tsx}").filter(
  (path) => !/\.test\.|\/testing\//.test(path),
);
const known = new Map(sources.map((path) => [path.replace(/(\/index)?\.tsx?$/, ""), path]));
const folderOf = (path) => path.split("/")[0];

/** Each import as `{ target, typeOnly }`. A target is one of our files, or the specifier as written. */
function importsOf(path) {
  const statements = /^(?:import|export) (type )?(?:[^;"]*? from )?"([^"]+)"|\bimport\("([^"]+)"\)/gm;
  return [...readFileSync(path, "utf8").matchAll(statements)].map(([, type, fixed, lazy]) => {
    const specifier = fixed ?? lazy;
    const local = specifier.startsWith(".") ? join(dirname(path), specifier) : /^@\/(.*)/.exec(specifier)?.[1];
    return { target: known.get(local) ?? local ?? specifier, isOurs: local !== undefined, typeOnly: Boolean(type) };
  });
}

test("imports point one way: app to components, tools and lib; and those to lib", () => {
  const edges = sources.flatMap((path) =>
    importsOf(path).flatMap(({ target, isOurs }) => (isOurs ? [[path, target]] : [])),
  );
  const backwards = edges.filter(
    ([from, to]) => to !== "package.json" && !mayImport[folderOf(from)].includes(folderOf(to)),
  );
  expect(edges).toContainEqual(["app/runtime.ts", "tools/index.ts"]);
  expect(backwards).toEqual([]);
});

test("components take only types and pure helpers from lib", () => {
  const reached = new Set(sources.filter((path) => folderOf(path) === "components"));
  for (const path of reached) {
    if (!sources.includes(path)) continue;
    for (const { target, typeOnly } of importsOf(path)) if (!typeOnly) reached.add(target);
  }
  expect(reached).toContain("lib/agent/turn.ts");
  expect([...reached].filter((target) => /^(node:|kysely|lib\/store\/|lib\/config)/.test(target))).toEqual([]);
});

test("only lib/config.ts reads the environment", () => {
  expect(sources.filter((path) => readFileSync(path, "utf8").includes("process.env"))).toEqual(["lib/config.ts"]);
});
