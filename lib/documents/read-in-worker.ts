import { limits } from "@/lib/limits";
import { inWorker } from "@/lib/pool/in-worker";
import type { Task } from "@/lib/pool/task";
import type { SourceFile } from "./file";
import { type CarriedDocument, packDocument } from "./stored-layout";

export const readFileTask: Task<SourceFile, CarriedDocument> = {
  name: "Reading the file",
  seconds: limits.readingSeconds,
  run: async (file) => packDocument(await (await import("./read-file")).readFile(file)),
};

/** `readFile`, off the event loop. */
export const readInWorker = (file: SourceFile): Promise<CarriedDocument> => inWorker(readFileTask, file);
