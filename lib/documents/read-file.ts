import { AppError } from "@/lib/errors";
import { checkTextLength, limits } from "@/lib/limits";
import { detectFormat, sniffFormat } from "./detect-format";
import { type Document, fromText } from "./document";
import { decodeFile } from "./encoding/decode-file";
import type { SourceFile } from "./file";
import { checkFileSize } from "./file";

const maxAttachmentDepth = 3;

/** A file as a document, whole, or an error that names why not. Each format's library is loaded when first needed. */
export async function readFile(file: SourceFile, depth = 0): Promise<Document> {
  if (depth > maxAttachmentDepth) throw new AppError("invalid", "It is nested in too many messages.");
  checkFileSize(file.bytes);
  const document = await readByFormat(file, depth);
  if (!document.text.trim()) throw new AppError("invalid", "The file is empty: there is no text in it.");
  checkTextLength(document.text, limits.fileCharacters);
  return document;
}

async function readByFormat(file: SourceFile, depth: number): Promise<Document> {
  const format = detectFormat(file);
  if (format === "pdf") return (await import("./pdf/read-pdf")).readPdf(file.bytes);

  const { text, notes, encoding } = await decodeFile(file);
  switch (format ?? sniffFormat(text)) {
    case "csv":
      return { ...(await import("./read-csv")).readCsv(text), notes };
    case "html":
      return { ...(await import("./html/read-html")).readHtml(text), notes };
    case "email": {
      const { readEmail } = await import("./read-email");
      return readEmail({ bytes: file.bytes, text, notes, encoding }, (attachment) => readFile(attachment, depth + 1));
    }
    default:
      // Plain text has the same limit whether it is typed or sent as a file.
      checkTextLength(text);
      return { ...fromText(text), notes };
  }
}
