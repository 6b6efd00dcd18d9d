import { detectFormat, type Format } from "@/lib/documents/detect-format";
import { sourceNotesOf } from "@/lib/documents/document";
import { decodeFile } from "@/lib/documents/encoding/decode-file";
import type { SourceFile } from "@/lib/documents/file";
import { checkFileSize } from "@/lib/documents/file";
import { readFileTask } from "@/lib/documents/read-in-worker";
import { toStoredLayout } from "@/lib/documents/stored-layout";
import { AppError, messageOf } from "@/lib/errors";
import { checkTextLength, limits } from "@/lib/limits";
import { inWorker } from "@/lib/pool/in-worker";
import type { Task } from "@/lib/pool/task";
import type { NewDocument } from "./batch";
import { splitCsv } from "./split-csv";
import { splitJsonl } from "./split-jsonl";

/** Each file is a document, and so is each row of a list. One that cannot be read is kept, with the reason. */
export async function readDocuments(files: SourceFile[], column?: string): Promise<NewDocument[]> {
  if (files.length === 0) throw new AppError("invalid", "A batch needs at least one file.");
  checkCount(files.length);
  const isAlone = files.length === 1;
  const documents: NewDocument[] = [];
  let characters = 0;

  for (const [index, file] of files.entries()) {
    const name = file.name || `File ${index + 1}`;
    const found = await inWorker(readUploadTask, { file, name, column, isAlone }).catch((error: unknown) => {
      if (isAlone || !AppError.is(error)) throw error;
      return [checked({ name, error: error.message })];
    });
    checkCount(documents.length + found.length);
    documents.push(...found);
    for (const document of found) characters += "text" in document ? document.text.length : 0;
    if (characters > limits.batchCharacters) {
      const limit = limits.batchCharacters.toLocaleString("en");
      throw new AppError("too_large", `The upload is over the limit of ${limit} characters a batch. Send it in parts.`);
    }
  }
  return documents;
}

type Upload = { file: SourceFile; name: string; column: string | undefined; isAlone: boolean };

export const readUploadTask: Task<Upload, NewDocument[]> = {
  name: "Reading the upload",
  seconds: limits.readingSeconds,
  async run(upload) {
    const found = await readOne(upload);
    // One past the limit is enough for the batch to be refused.
    return found.slice(0, limits.batchDocuments + 1).map(checked);
  },
};

async function readOne({ file, name, column, isAlone }: Upload): Promise<NewDocument[]> {
  checkFileSize(file.bytes);
  const format = detectFormat(file) ?? sniffList(file, column);
  const isList = format === "csv" || format === "json";
  if (isList) {
    const { text, notes } = await decodeFile(file);
    const rows = (format === "csv" ? splitCsv : splitJsonl)({ text, column, isAlone });
    if (rows?.length === 0) throw new AppError("invalid", "The file is empty: it lists no documents.");
    if (rows) {
      const label = (row: NewDocument) => (isAlone ? row.name : `${name}: ${row.name}`);
      return rows.map((row) => ({ ...row, name: label(row), notes: [...notes, ...(row.notes ?? [])] }));
    }
  }
  const document = await readFileTask.run(file);
  const notes = [...sourceNotesOf(document), ...(isList ? ["Read as one document, as it has no text column."] : [])];
  return [{ name, text: document.text, layout: toStoredLayout(document), notes }];
}

/** For a body sent with neither a name nor a type. */
function sniffList({ bytes }: SourceFile, column: string | undefined): Format | undefined {
  const start = Buffer.from(bytes.subarray(0, 64)).toString("latin1");
  if (/^[\s\0\xbb\xbf\xef\xfe\xff]*[[{]/.test(start)) return "json";
  return column === undefined ? undefined : "csv";
}

function checked(document: NewDocument): NewDocument {
  const name = document.name.slice(0, 200).toWellFormed();
  try {
    // A file was held to its own limit when it was read.
    if ("text" in document && !document.layout) checkTextLength(document.text);
    return { ...document, name };
  } catch (error) {
    return { name, error: messageOf(error) };
  }
}

function checkCount(count: number): void {
  if (count <= limits.batchDocuments) return;
  const limit = limits.batchDocuments.toLocaleString("en");
  throw new AppError("too_large", `The upload is over the limit of ${limit} documents a batch. Send it in parts.`);
}
