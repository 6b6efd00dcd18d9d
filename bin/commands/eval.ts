import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createRuntime } from "@/app/runtime";
import { readConfig } from "@/lib/config";
import { evaluate } from "@/lib/evaluation/evaluate";
import { readCases } from "@/lib/evaluation/read-cases";
import { type Run, report } from "@/lib/evaluation/report";
import type { Score } from "@/lib/evaluation/score";
import { defaultModelId } from "@/lib/models/endpoint";
import { withModels } from "@/lib/models/models";
import { root } from "../root.mjs";
import { readOptions, typedPath } from "./support/arguments";

const usage = "Usage: npm run eval -- [--model PROVIDER/MODEL] [--against PROVIDER/MODEL] [--cases FILE.jsonl]";
const options = readOptions(["model", "against", "cases"], usage);
const config = readConfig();
const ids = [options.model ?? defaultModelId(config), ...(options.against ? [options.against] : [])];
const casesPath = options.cases ? typedPath(options.cases) : join(root, "lib/evaluation/cases.jsonl");

// A store and a tools file of its own keep the person's data, rules and servers out of it.
const folder = mkdtempSync(join(tmpdir(), "countersign-eval-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));
const toolsFile = join(folder, "countersign.json");
writeFileSync(toolsFile, "{}");
const runtime = await createRuntime({
  ...withModels(config, ids),
  AUTH: "none",
  DATA_DIR: folder,
  DATABASE_URL: undefined,
  TOOLS_CONFIG: toolsFile,
  TOOL_DATA: "sample",
  OTEL_EXPORTER_OTLP_ENDPOINT: undefined,
});

try {
  const cases = await readCases(casesPath, runtime.schemas.resolve);
  const runs: Run[] = [];
  for (const id of ids) {
    console.error(`${id} on ${cases.length} cases`);
    const onScore = (score: Score, done: number) => console.error(progress(score, `${done}/${cases.length}`));
    runs.push({ model: id, scores: await evaluate({ cases, model: runtime.models.get(id), runtime, onScore }) });
    console.error();
  }
  console.log(report(runs));
} finally {
  await runtime.close();
}

function progress({ id, outcome, reason }: Score, count: string): string {
  const line = `${count.padStart(9)}  ${outcome.padEnd(14)}  ${id}${reason ? `: ${reason}` : ""}`;
  return line.replace(/\p{Cc}+/gu, " ").slice(0, 160);
}
