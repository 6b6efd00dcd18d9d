import { randomUUID } from "node:crypto";
import { isObject } from "@/lib/json/value";
import type { Body, FieldEncoding } from "./read-body";
import { toPairs, toText } from "./serialise";

export type BuiltBody = { contentType: string; content: string | Blob };

type Part = { name: string; content: string | Buffer<ArrayBuffer>; contentType?: string; filename?: string };

export function buildBody({ type, fields }: Body, value: unknown): BuiltBody {
  if (type.includes("json")) return { contentType: type, content: JSON.stringify(value) };
  if (!type.includes("form-")) return { contentType: type, content: toText(value) };

  const given = Object.entries(isObject(value) ? value : {}).filter(([, child]) => child !== null);
  if (type.startsWith("multipart/")) {
    return toMultipart(given.flatMap(([name, child]) => toParts(name, child, fields.get(name))));
  }
  const pairs = given.flatMap(([name, child]) => {
    const { style, contentType } = fields.get(name) ?? {};
    if (style) return toPairs(style, child);
    // Without a style, an object goes as JSON, and a list as one field for each item.
    const items = contentType?.includes("json") ? JSON.stringify(child) : [child].flat().map(toText);
    return toPairs({ name, style: "form", explode: true }, items);
  });
  const content = pairs.map((pair) => pair.join("=")).join("&");
  return { contentType: type, content: content.replaceAll("%20", "+") };
}

function toParts(name: string, value: unknown, { style, contentType, isFile }: FieldEncoding = {}): Part[] {
  if (isFile) return [value].flat().map((file) => toFilePart(name, file, contentType));
  if (style) {
    const pairs = toPairs({ ...style, allowReserved: false }, value);
    return pairs.map(([key, text]) => ({ name: decodeURIComponent(key), content: decodeURIComponent(text) }));
  }
  if (contentType?.includes("json")) return [{ name, content: JSON.stringify(value), contentType }];
  return [value].flat().map((item) => {
    const byDefault = isObject(item) || Array.isArray(item) ? "application/json" : undefined;
    return { name, content: toText(item), contentType: contentType ?? byDefault };
  });
}

/** `file` fits `fileSchema`. */
function toFilePart(name: string, file: unknown, declaredType = "application/octet-stream"): Part {
  const { filename = name, contentType = declaredType, text, base64 } = isObject(file) ? file : { text: file };
  if ((text === undefined) === (base64 === undefined)) {
    throw new Error(`The file ${name} needs either "text" or "base64". Nothing was sent.`);
  }
  const content = base64 === undefined ? toText(text) : Buffer.from(toText(base64), "base64");
  return { name, content, filename: toText(filename), contentType: toText(contentType) };
}

/** `FormData` would turn each line break into CRLF, and cannot give a part a type without making it a file. */
function toMultipart(parts: Part[]): BuiltBody {
  const boundary = `countersign-${randomUUID()}`;
  const escaped = (text: string) => text.replace(/["\r\n]/g, encodeURIComponent);
  const pieces = parts.flatMap(({ name, content, contentType, filename }) => [
    `--${boundary}\r\nContent-Disposition: form-data; name="${escaped(name)}"`,
    filename === undefined ? "" : `; filename="${escaped(filename)}"`,
    contentType === undefined ? "" : `\r\nContent-Type: ${escaped(contentType)}`,
    "\r\n\r\n",
    content,
    "\r\n",
  ]);
  const content = new Blob([...pieces, `--${boundary}--\r\n`]);
  return { contentType: `multipart/form-data; boundary=${boundary}`, content };
}
