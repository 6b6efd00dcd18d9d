import { AppError } from "@/lib/errors";
import { limits } from "@/lib/limits";

export function checkFileSize(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new AppError("invalid", "The file is empty.");
  if (bytes.length > limits.fileBytes) {
    throw new AppError("too_large", `The file is over the limit of ${limits.fileBytes / 1e6} MB a file.`);
  }
}
