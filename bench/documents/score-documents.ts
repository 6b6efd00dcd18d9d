import { readConfig } from "@/lib/config";
import { readFile } from "@/lib/documents/read-file";
import { AppError, describeIssues } from "@/lib/errors";
import { extract } from "@/lib/extraction/extract";
import type { ExtractionResult } from "@/lib/extraction/extraction";
import { builtInSchemas } from "@/lib/extraction/schemas/built-in-schemas";
import type { Model } from "@/lib/models/model";
import { createModels } from "@/lib/models/models";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { type Answer, isRight, type LabelledDocument, readLabelledDocuments } from "./labelled-documents";
import { wrongAnswers } from "./mistakes";

const measures = {
  right: "Right answers called valid, in one request",
  money: "Wrong money called valid",
  role: "Wrong party, number or date called valid",
  displaced: "A flagged right answer displaced by a wrong, valid repair",
  offline: "The offline engine wrong and valid",
};

/** One extraction. `counted` says whether it is a case of its measure, which only for `right` is good news. */
export type Trial = { id: string; scan: boolean; measure: keyof typeof measures; counted: boolean; detail: string };

type Outcome = Pick<ExtractionResult, "status" | "data" | "attempts" | "problems">;

/** Gives the checks each document's right answer and then wrong ones. It measures the checks, not a model. */
export async function scoreDocuments(folder: string): Promise<Trial[]> {
  const offline = createModels(readConfig({}), loadOfflineEngine).get("offline");
  const trials: Trial[] = [];
  for (const labelled of readLabelledDocuments(folder)) trials.push(...(await tryDocument(labelled, offline)));
  return trials;
}

async function tryDocument(labelled: LabelledDocument, offline: Model): Promise<Trial[]> {
  const { id, scan, expected } = labelled;
  const extractWith = await open(labelled);
  const isSilentlyWrong = ({ status, data }: Outcome) => status === "valid" && !isRight(data, labelled);

  const first = await extractWith(scripted(expected));
  const passes = first.status === "valid" && first.attempts === 1;
  const trials: Trial[] = [{ id, scan, measure: "right", counted: passes, detail: describeIssues(first.problems) }];

  // Where even the right answer is flagged, flagging a wrong one shows nothing. The wrong one is tried as its repair.
  for (const group of passes ? (["money", "role"] as const) : (["money"] as const)) {
    for (const { mistake, answer } of wrongAnswers(group, labelled)) {
      const outcome = await extractWith(passes ? scripted(answer) : scripted(expected, answer));
      trials.push({
        id,
        scan,
        measure: passes ? group : "displaced",
        counted: isSilentlyWrong(outcome),
        detail: mistake,
      });
    }
  }

  const read = await extractWith(offline);
  return [
    ...trials,
    { id, scan, measure: "offline", counted: isSilentlyWrong(read), detail: JSON.stringify(read.data) },
  ];
}

/** Reads the file once. One that cannot be read fails every extraction, as it would for a person. */
async function open({ file, bytes, schema }: LabelledDocument): Promise<(model: Model) => Promise<Outcome>> {
  try {
    const document = await readFile({ bytes, name: file });
    return (model) => extract({ document, schema: builtInSchemas[schema], model });
  } catch (error) {
    if (!AppError.is(error)) throw error;
    const problem = { pointer: "", check: "parse" as const, message: error.message };
    return async () => ({ status: "failed", data: null, attempts: 0, problems: [problem] });
  }
}

/** A model that gives one answer, and another whenever it is asked for a repair. */
function scripted(answer: Answer, repair = answer): Model {
  let requests = 0;
  return {
    id: "scripted",
    label: "Scripted",
    contextTokens: Infinity,
    isGenerative: true,
    request: async () => ({
      model: "scripted",
      parts: [{ type: "text", text: JSON.stringify(requests++ === 0 ? answer : repair) }],
      finish: "stop",
      startedAt: new Date().toISOString(),
      durationMs: 0,
      firstTokenMs: null,
      usage: { inputTokens: null, outputTokens: null, costUsd: null },
    }),
  };
}

export function describeMisses(trials: Trial[]): string[] {
  const misses = trials.filter(({ measure, counted }) => counted !== (measure === "right"));
  return misses.map(({ measure, id, detail }) => `${measure}\t${id}\t${detail}`);
}

/** A Markdown table. */
export function describeScore(trials: Trial[]): string {
  const rows = Object.entries(measures).map(([name, label]) => {
    const figures = [false, true].map((isScan) => {
      const tried = trials.filter(({ measure, scan }) => measure === name && scan === isScan);
      return `${tried.filter(({ counted }) => counted).length} of ${tried.length}`;
    });
    return `| ${label} | ${figures.join(" | ")} |`;
  });
  return ["| Measure | With text | Scans |", "|---|---|---|", ...rows].join("\n");
}
