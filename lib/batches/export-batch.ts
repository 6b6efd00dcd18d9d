import { toCsv } from "@/lib/extraction/export/to-csv";
import { jsonList } from "@/lib/json/json-list";
import type { BatchDocument } from "./batch";

export const exportFormats = ["csv", "json", "jsonl"] as const;

type Export = { type: string; body: AsyncIterable<string> };

/**
 * Every document is there, whatever became of it, so that an export can be matched against the upload. Documents are
 * read as the body is, so only one is in memory at a time.
 */
export async function exportBatch(
  readDocuments: () => AsyncIterable<BatchDocument>,
  format: (typeof exportFormats)[number],
): Promise<Export> {
  async function* records() {
    for await (const document of readDocuments()) yield { ...document, id: document.extractionId };
  }
  async function* json() {
    yield* jsonList(readDocuments());
    yield "\n";
  }
  async function* lines() {
    for await (const document of readDocuments()) yield `${JSON.stringify(document)}\n`;
  }

  switch (format) {
    case "csv":
      return { type: "text/csv; charset=utf-8", body: await toCsv(records) };
    case "json":
      return { type: "application/json", body: json() };
    case "jsonl":
      return { type: "application/jsonl", body: lines() };
  }
}
