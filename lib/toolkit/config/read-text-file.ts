import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { sniffUtf16 } from "@/lib/documents/encoding/sniff-utf16";
import { AppError, messageOf } from "@/lib/errors";

const reasons: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** A file as an editor on any system may have saved it. */
export function readTextFile(path: string): string {
  try {
    return decode(readFileSync(path));
  } catch (error) {
    const reason = reasons[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new AppError("invalid", `${path} cannot be read: ${reason}.`);
  }
}

function decode(bytes: Buffer): string {
  const encoding = sniffUtf16(bytes) ?? "utf-8";
  // A guessed code page could silently change a path or a rule.
  if (encoding === "utf-8" && !isUtf8(bytes)) throw new Error("it is not UTF-8; save it as UTF-8");
  return new TextDecoder(encoding).decode(bytes);
}
