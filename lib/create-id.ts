import { randomBytes } from "node:crypto";

/** Starts with the time, so that ids sort by age and new rows land together in an index. */
export function createId(prefix: string): string {
  return `${prefix}_${Date.now().toString(36)}${randomBytes(8).toString("hex")}`;
}
