import { globSync, readFileSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../root.mjs";

const build = join(root, ".next");

/** Lets Next's build run from any folder, wherever npm has put the dependencies. */
export function makePortable(): void {
  // Turbopack imports an external package through a link named "package-HASH", and `npm pack` drops links.
  const links = join(build, "node_modules");
  const names = globSync(["[!@]*", "@*/*"], { cwd: links }).map((link): [string, string] => [
    link.replaceAll("\\", "/"),
    readlinkSync(join(links, link))
      .replaceAll("\\", "/")
      .replace(/^.*node_modules\/|\/$/g, ""),
  ]);
  replaceIn("server/**/*.js", names);
  rmSync(links, { recursive: true, force: true });

  replaceIn("required-server-files.json", [[JSON.stringify(root).slice(0, -1), '".']]);
}

function replaceIn(pattern: string, replacements: [from: string, to: string][]): void {
  for (const path of globSync(pattern, { cwd: build })) {
    const before = readFileSync(join(build, path), "utf8");
    const after = replacements.reduce((text, [from, to]) => text.replaceAll(from, to), before);
    if (after !== before) writeFileSync(join(build, path), after);
  }
}
