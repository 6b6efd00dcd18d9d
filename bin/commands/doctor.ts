import { styleText } from "node:util";
import { readConfig } from "@/lib/config";
import type { Check } from "@/lib/models/doctor/check";
import { checkModel } from "@/lib/models/doctor/check-model";
import { createModels, withModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { toolDataLabels } from "@/lib/tool-data";
import { readOptions } from "./support/arguments";

const colours = { passed: "green", warning: "yellow", failed: "red", skipped: "dim" } as const;

const options = readOptions(["model"], "Usage: npm run doctor -- [--model PROVIDER/MODEL]");
const config = withModels(readConfig(), options.model ? [options.model] : []);
const models = createModels(config, loadOfflineEngine);
const model = options.model ? models.get(options.model) : models.default;

console.log(`Model  ${model.id}: ${model.label}\nData   ${toolDataLabels[config.TOOL_DATA]}\n`);
const { ok } = await checkModel({
  model,
  onCheck: print,
  onRetry: ({ reason, waitMs }) => console.log(styleText("dim", `${waitMs ? "waiting" : "note   "}  ${reason}`)),
});
if (models.list().length === 1) {
  console.log("\nNo language model is set. Put a key such as GROQ_API_KEY in .env, or set MODEL: see docs/models.md.");
}
process.exitCode = ok ? 0 : 1;

function print({ name, status, detail, mend, durationMs }: Check) {
  const heading = `${styleText(colours[status], status.padEnd(7))}  ${name}${durationMs === null ? "" : ` (${durationMs} ms)`}`;
  console.log([heading, detail, mend].filter(Boolean).join("\n         "));
}
