import { createReadStream } from "node:fs";
import { sourceNotesOf } from "@/lib/documents/document";
import { readInWorker } from "@/lib/documents/read-in-worker";
import { messageOf } from "@/lib/errors";
import { extract } from "@/lib/extraction/extract";
import type { ExtractionResult } from "@/lib/extraction/extraction";
import type { RecordSchema } from "@/lib/extraction/schemas/record-schema";
import { limits } from "@/lib/limits";
import type { Model } from "@/lib/models/model";
import { typedPath } from "./arguments";

type Job = { file: string; schema: RecordSchema; ownNames: string[]; model: Model; strict: boolean };

export type FileResult = Pick<ExtractionResult, "status" | "data" | "problems" | "evidence" | "attempts" | "model"> &
  Partial<Pick<ExtractionResult, "text" | "pages" | "usage">> & {
    file: string;
    error: string | null;
    sourceNotes: string[];
  };

const reasons: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "It is a folder. Name the files in it.",
  EACCES: "Permission to read it is denied.",
};

/** Never throws, so that one bad file cannot stop the rest. The file "-" is standard input. */
export async function extractFile({ file, ...job }: Job): Promise<FileResult> {
  try {
    const document = await readInWorker({ bytes: await readBytes(file), name: file });
    const { status, data, problems, error, evidence, attempts, model, usage, text, pages } = await extract({
      document,
      ...job,
    });
    const found = { file, status, data, problems, error: error?.message ?? null };
    return { ...found, evidence, sourceNotes: sourceNotesOf(document), attempts, model, usage, text, pages };
  } catch (fault) {
    const error = reasons[(fault as NodeJS.ErrnoException).code ?? ""] ?? messageOf(fault);
    const found = { file, status: "failed" as const, data: null, problems: [], error };
    return { ...found, evidence: {}, sourceNotes: [], attempts: 0, model: job.model.id };
  }
}

/** Stops just past the limit, so that a huge or endless input is refused without being held. */
async function readBytes(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of file === "-" ? process.stdin : createReadStream(typedPath(file))) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > limits.fileBytes) break;
  }
  return Buffer.concat(chunks);
}
