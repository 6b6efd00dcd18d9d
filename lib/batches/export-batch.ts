import { toCsv } from "@/lib/extraction/export/to-csv";
import type { BatchDocument } from "./batch";

export const exportFormats = ["csv", "json", "jsonl"] as const;

/** Every document is there, whatever became of it, so that an export can be matched against the upload. */
export function exportBatch(documents: BatchDocument[], format: (typeof exportFormats)[number]) {
  switch (format) {
    case "csv":
      return {
        type: "text/csv; charset=utf-8",
        body: toCsv(documents.map((document) => ({ ...document, id: document.extractionId }))),
      };
    case "json":
      return { type: "application/json", body: `${JSON.stringify(documents, null, 2)}\n` };
    case "jsonl":
      return { type: "application/jsonl", body: documents.map((document) => `${JSON.stringify(document)}\n`).join("") };
  }
}
