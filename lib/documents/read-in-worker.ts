import { limits } from "@/lib/limits";
import { inWorker } from "@/lib/pool/in-worker";
import type { Task } from "@/lib/pool/task";
import type { Document } from "./document";
import type { SourceFile } from "./file";

export const readFileTask: Task<SourceFile, Document> = {
  name: "Reading the file",
  seconds: limits.readingSeconds,
  run: async (file) => (await import("./read-file")).readFile(file),
};

/** `readFile`, off the event loop. */
export const readInWorker = (file: SourceFile): Promise<Document> => inWorker(readFileTask, file);
