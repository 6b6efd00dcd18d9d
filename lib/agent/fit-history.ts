import type { Database } from "@/lib/store/open-database";
import { toHistory } from "./history";
import { type Present, turnsNewestFirst } from "./read-turns";
import type { Turn } from "./turn";

/** The latest turns that fit, oldest first. Turns go whole, so no call loses its result. The current one always stays. */
export async function fitHistory(db: Database, present: Present, tokens: number): Promise<Turn[]> {
  const turns: Turn[] = [];
  let used = 0;
  for await (const turn of turnsNewestFirst(db, present)) {
    used += estimateTokens(toHistory([turn], present.conversation.options.model));
    if (used > tokens && turns.length > 0) break;
    turns.push(turn);
  }
  return turns.reverse();
}

/** Errs high, as each model has its own tokenizer. Counting bytes makes Thai and Japanese weigh what they do. */
export function estimateTokens(value: unknown): number {
  return Math.ceil(Buffer.byteLength(JSON.stringify(value)) / 3.5);
}
