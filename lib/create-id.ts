import { randomUUID } from "node:crypto";

/** Starts with the time, so that ids sort by age and new rows land together in an index. */
export function createId(prefix: string): string {
  // `randomUUID` draws from a pool, and is far quicker than `randomBytes`. Its first and last 8 digits are all random.
  const uuid = randomUUID();
  return `${prefix}_${Date.now().toString(36)}${uuid.slice(0, 8)}${uuid.slice(-8)}`;
}
