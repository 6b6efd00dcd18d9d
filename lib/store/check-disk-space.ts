import { statfs } from "node:fs/promises";
import type { Config } from "@/lib/config";
import { AppError } from "@/lib/errors";

const leastFreeBytes = 256 * 1024;

/** On a full disk a small write can still succeed, by reusing a page, while any real one fails. */
export async function checkDiskSpace({ DATA_DIR, DATABASE_URL }: Config): Promise<void> {
  if (DATABASE_URL) return;
  const { bavail, bsize } = await statfs(DATA_DIR);
  if (bavail * bsize < leastFreeBytes) throw new AppError("unavailable", "The disk that holds DATA_DIR is full.");
}
