// What is left of a model's request when its turn is stopped or fails: the text so far, and the request's timing.

import { limits } from "@/lib/limits";
import type { Unfinished } from "@/lib/models/model";
import type { HostContext } from "../context";
import { takeDraft } from "../log/draft-table";
import type { Answer } from "../log/events";
import { openCalls, type Turn } from "../log/turn";
import { fitHistory } from "../prompt/fit-history";
import type { TurnChange } from "../workers/run";
import { endingOf } from "./endings";
import { findUnverifiedNumbers } from "./unverified-numbers";

/** How much of the conversation is searched for the sources of a number. */
const searchedTokens = 32_000;

/** The text that was streamed, checked like any answer. Undefined if there was none. */
export async function textSoFar(
  { broadcaster }: HostContext,
  change: TurnChange,
): Promise<Pick<Answer, "text" | "unverified"> | undefined> {
  const { db, conversation, turn } = change;
  if (openCalls(turn).length > 0) return undefined;
  // This instance may have missed the start of the stream, and the saved draft lags behind it.
  const drafts = [broadcaster.draft(conversation.id), await takeDraft(db, conversation.id)];
  const texts = drafts.flatMap((draft) => (draft?.afterSeq === conversation.lastSeq ? draft.text : []));
  const streamed = texts.sort((a, b) => b.length - a.length)[0] || textOfEarlierAttempt(turn);
  // It is checked while the conversation is locked, so a reply that ran away is not kept whole.
  const text = streamed?.slice(0, limits.textCharacters);
  if (!text) return undefined;
  return { text, unverified: await findUnverifiedNumbers(text, await fitHistory(db, change, searchedTokens)) };
}

/** A stream may break off, and the attempts after it fail before their first word. */
function textOfEarlierAttempt({ events }: Turn): string | undefined {
  const retries = events.slice(events.findLastIndex(({ type }) => type !== "retry") + 1);
  return retries.flatMap((event) => (event.type === "retry" && event.text) || []).at(-1);
}

/** The request that a running turn is waiting for. It is read from the log, because any instance may end the turn. */
export function openRequest({ conversation: { options }, turn }: TurnChange): Unfinished | undefined {
  const isAsking = openCalls(turn).length === 0 && (!endingOf(turn) || options.answerSchema !== null);
  if (!isAsking || options.model === "offline") return undefined;
  const last = turn.events.at(-1) ?? turn.message;
  const start = Date.parse(last.at) + (last.type === "retry" ? last.waitMs : 0);
  return start <= Date.now() ? { startedAt: new Date(start).toISOString(), durationMs: Date.now() - start } : undefined;
}
