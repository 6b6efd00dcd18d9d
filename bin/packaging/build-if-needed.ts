import { rmSync, writeFileSync } from "node:fs";
import { hashSources, isBuilt, stampFile } from "./build-stamp.mjs";
import { bundleCommands } from "./bundle-commands";
import { makePortable } from "./make-portable";
import { runBin } from "./run-bin";

/** Builds the app into .next and the commands into dist. The package ships these two as they are. */
export function buildIfNeeded(): void {
  if (isBuilt()) return;
  console.error("Building Countersign. This takes about a minute, and happens again only when its code changes.");
  const sources = hashSources();
  rmSync(stampFile, { force: true });
  runBin("next build", { quiet: true });
  makePortable();
  bundleCommands();
  writeFileSync(stampFile, sources);
}
