import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const mayImport = {
  app: ["app", "components", "tools", "lib"],
  components: ["components", "lib"],
  tools: ["tools", "lib"],
  lib: ["lib"],
};

/** The folders of lib/, lowest first. Each may import only from rows above its own, and from lib's own few files. */
const layers = [
  ["pool"],
  ["json", "text", "store"],
  ["documents", "models"],
  ["accounts", "http"],
  ["extraction", "toolkit"],
  ["approvals", "batches", "offline"],
  ["agent"],
  ["evaluation", "feed", "telemetry"],
];

const sources = globSync("{app,components,tools,lib}/**/*.{ts,tsx}").filter(
  (path) => !/\.test\.|\/testing\//.test(path),
);
const known = new Map(sources.map((path) => [path.replace(/(\/index)?\.tsx?$/, ""), path]));
const folderOf = (path) => path.split("/")[0];

/** Each import as `{ target, typeOnly }`. A target is one of our files, or the specifier as written. */
function importsOf(path) {
  const statements = /^(?:import|export) (type )?(?:[\w\s{},*]*? from )?"([^"]+)"|\bimport\("([^"]+)"\)/gm;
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

test("the folders of lib import one way, types included", () => {
  const roomOf = (path) => (path.split("/").length > 2 ? path.split("/")[1] : undefined);
  const layerOf = (path) => layers.findIndex((layer) => layer.includes(roomOf(path)));
  const inLib = sources.filter((path) => folderOf(path) === "lib");
  expect(new Set(inLib.flatMap((path) => roomOf(path) ?? []))).toEqual(new Set(layers.flat()));

  const crossing = inLib.flatMap((path) =>
    importsOf(path)
      .filter(({ target }) => folderOf(target) === "lib" && roomOf(target) && roomOf(target) !== roomOf(path))
      .map(({ target }) => [path, target]),
  );
  expect(crossing).toContainEqual(["lib/agent/loop.ts", "lib/approvals/propose.ts"]);
  expect(crossing.filter(([from, to]) => layerOf(to) >= layerOf(from))).toEqual([]);
});

test("components take only types and pure helpers from lib", () => {
  const reached = new Set(sources.filter((path) => folderOf(path) === "components"));
  for (const path of reached) {
    if (!sources.includes(path)) continue;
    for (const { target, typeOnly } of importsOf(path)) if (!typeOnly) reached.add(target);
  }
  expect(reached).toContain("lib/agent/log/turn.ts");
  expect([...reached].filter((target) => /^(node:|kysely|lib\/store\/|lib\/config)/.test(target))).toEqual([]);
});

test("only lib/config.ts reads the environment", () => {
  expect(sources.filter((path) => readFileSync(path, "utf8").includes("process.env"))).toEqual(["lib/config.ts"]);
});

test("what the app imports at run time is under dependencies", () => {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const packages = sources
    .flatMap(importsOf)
    .filter(({ target, isOurs, typeOnly }) => !isOurs && !typeOnly && !target.startsWith("node:"))
    .map(({ target }) => target.split("/", target.startsWith("@") ? 2 : 1).join("/"));
  expect(packages).toContain("zod");
  expect([...new Set(packages)].filter((name) => !(name in dependencies))).toEqual([]);
});
