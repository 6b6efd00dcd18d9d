import { estimateTokens } from "@/lib/models/price-usage";
import type { Database } from "@/lib/store/open-database";
import { type TurnState, turnsNewestFirst } from "../log/read-turns";
import type { Turn } from "../log/turn";
import { toHistory } from "./history";

/** The latest turns that fit, oldest first. Turns go whole, so no call loses its result. The current one always stays. */
export async function fitHistory(db: Database, state: TurnState, tokens: number): Promise<Turn[]> {
  const turns: Turn[] = [];
  let used = 0;
  for await (const turn of turnsNewestFirst(db, state)) {
    used += estimateTokens(toHistory([turn], state.conversation.options.model));
    if (used > tokens && turns.length > 0) break;
    turns.push(turn);
  }
  return turns.reverse();
}
