import { AppError } from "@/lib/errors";
import type { SourceFile } from "./file";

export type Format = "text" | "json" | "csv" | "html" | "email" | "pdf";

const byExtension: [RegExp, Format][] = [
  [/\.(txt|text|md|markdown)$/i, "text"],
  [/\.(jsonl?|ndjson)$/i, "json"],
  [/\.(csv|tsv|tab)$/i, "csv"],
  [/\.x?html?$/i, "html"],
  [/\.eml$/i, "email"],
  [/\.pdf$/i, "pdf"],
];

const byMediaType: [RegExp, Format][] = [
  [/^(text|application)\/(csv|tab-separated-values)$/, "csv"],
  [/^(text\/html|application\/xhtml\+xml)$/, "html"],
  [/^message\/rfc822$/, "email"],
  [/^application\/(x-)?pdf$/, "pdf"],
  [/^application\/(x-)?(json|jsonl|jsonlines|ndjson)$/, "json"],
  [/^text\/|^application\/xml$/, "text"],
];

// What clients send when they do not know: curl sends the second, and Windows calls every CSV the third.
const genericType = /^$|octet-stream$|x-www-form-urlencoded$|vnd\.ms-excel$/;

const image = "Only text can be read, so run it through OCR first.";

/** Matched against the first bytes, read as Latin-1. */
const unreadable: [signature: RegExp, what: string, mend: string][] = [
  [/^\x89PNG|^\xff\xd8\xff|^GIF8[79]a|^RIFF.{4}WEBP|^II\*\0|^MM\0\*|^\0{3}.ftyp(hei|avif|mif)/s, "an image", image],
  [/^PK\p{Cc}{2}/u, "a ZIP archive or an Office document (.docx, .xlsx)", "Unpack it, or save it as PDF, CSV or text."],
  [/^\xd0\xcf.\xe0/s, "an Office document or Outlook message (.doc, .xls, .msg)", "Save it as PDF, CSV, .eml or text."],
  [/^\{\\rtf/, "a Rich Text document", "Save it as PDF or text."],
  [/^\p{Cc}\x8b|^7z\xbc\xaf|^Rar!\p{Cc}/u, "a compressed archive", "Unpack it first."],
];

export const supportedFormats = "Send text, Markdown, CSV, TSV, HTML, .eml or PDF.";

/** Goes by the first bytes, then the name, then the content type. Undefined where none of them says. */
export function detectFormat({ bytes, contentType, name }: SourceFile): Format | undefined {
  const start = Buffer.from(bytes.subarray(0, 1024)).toString("latin1");
  const [, what, mend] = unreadable.find(([signature]) => signature.test(start)) ?? [];
  if (what) throw new AppError("invalid", `The file is ${what}, which is not a supported type. ${mend}`);
  if (/^(\xef\xbb\xbf)?\s*%PDF-\d/.test(start)) return "pdf";

  const mediaType = contentType?.split(";")[0]?.trim().toLowerCase() ?? "";
  const format =
    byExtension.find(([pattern]) => pattern.test(name ?? ""))?.[1] ??
    byMediaType.find(([pattern]) => pattern.test(mediaType))?.[1];
  if (format || genericType.test(mediaType)) return format;
  throw new AppError("invalid", `The file's type, ${mediaType.slice(0, 100)}, is not supported. ${supportedFormats}`);
}

/** For a file that came with neither a telling name nor a type. */
export function sniffFormat(text: string): Format {
  const start = text.slice(0, 20_000).trimStart();
  if (/^<(!doctype html|!--|\?xml[^>]*>\s*<(!doctype )?html|(html|head|body|meta|table|div|p|h\d)[\s>])/i.test(start)) {
    return "html";
  }
  const headers = start.split("\n\n", 1)[0] ?? "";
  const isEmail = /^from:/im.test(headers) && /^(mime-version|message-id|received|content-type):/im.test(headers);
  return isEmail ? "email" : "text";
}
