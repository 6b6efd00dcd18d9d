import { AppError } from "@/lib/errors";
import { checkTextLength, limits } from "@/lib/limits";
import { detectFormat, sniffFormat } from "./detect-format";
import { type Document, fromText } from "./document";
import { decodeFile } from "./encoding/decode-file";
import type { FileText, SourceFile } from "./file";
import { checkFileSize } from "./file";

const maxAttachmentDepth = 3;

/** A file's text, whole, or an error that names why not. Each format's library is loaded when first needed. */
export async function readFile(file: SourceFile, depth = 0): Promise<Document> {
  if (depth > maxAttachmentDepth) throw new AppError("invalid", "It is nested in too many messages.");
  checkFileSize(file.bytes);
  const read = await readByFormat(file, depth);
  if (!read.text.trim()) throw new AppError("invalid", "The file is empty: there is no text in it.");
  checkTextLength(read.text, "lines" in read ? limits.fileCharacters : limits.textCharacters);
  return { ...fromText(read.text), ...read };
}

async function readByFormat(file: SourceFile, depth: number): Promise<FileText> {
  const format = detectFormat(file);
  if (format === "pdf") return (await import("./pdf/read-pdf")).readPdf(file.bytes);

  const { text, notes, encoding } = await decodeFile(file);
  switch (format ?? sniffFormat(text)) {
    case "csv":
      return { text: (await import("./read-csv")).readCsv(text), notes };
    case "html":
      return { text: (await import("./read-html")).readHtml(text), notes };
    case "email": {
      const { readEmail } = await import("./read-email");
      return readEmail({ bytes: file.bytes, text, notes, encoding }, (attachment) => readFile(attachment, depth + 1));
    }
    default:
      return { text, notes };
  }
}
