import { AppError } from "@/lib/errors";
import { limits } from "@/lib/limits";

export type SourceFile = { bytes: Uint8Array; contentType?: string | null; name?: string | null };

export const fileLimit = { bytes: limits.fileBytes, name: `${limits.fileBytes / 1e6} MB a file` };

export function checkFileSize(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new AppError("invalid", "The file is empty.");
  if (bytes.length > fileLimit.bytes)
    throw new AppError("too_large", `The file is over the limit of ${fileLimit.name}.`);
}
