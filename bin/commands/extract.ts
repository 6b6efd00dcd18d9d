import { Console } from "node:console";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { readConfig } from "@/lib/config";
import { createModels, withModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { extractFile, type FileResult } from "./support/extract-file";
import { readExtractOptions } from "./support/read-extract-options";

// 1 is for a command that could not run.
const exitCodes = { valid: 0, needs_review: 2, failed: 3 };

// Standard output is for results alone, whatever a library may log.
globalThis.console = new Console(process.stderr);

const { files, schema, ownNames, modelId, strict, jsonl } = readExtractOptions(process.argv.slice(2));
const config = withModels(readConfig(), modelId ? [modelId] : []);
const models = createModels(config, loadOfflineEngine);
const model = modelId ? models.get(modelId) : models.default;

async function* toLines(results: AsyncIterable<FileResult>) {
  for await (const result of results) {
    process.exitCode = Math.max(Number(process.exitCode ?? 0), exitCodes[result.status]);
    if (result.status === "failed") console.error(`${result.file}: ${result.error ?? result.problems[0]?.message}`);
    yield `${JSON.stringify(result, null, jsonl ? 0 : 2)}\n`;
  }
}

const results = Readable.from(files).map((file) => extractFile({ file, schema, ownNames, model, strict }), {
  concurrency: config.BATCH_CONCURRENCY,
});
await pipeline(results, toLines, process.stdout).catch((error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === "EPIPE") process.exit();
  throw error;
});
