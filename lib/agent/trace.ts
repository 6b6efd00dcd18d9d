import type { LanguageModelV4FunctionTool, LanguageModelV4Prompt } from "@ai-sdk/provider";
import { AppError } from "@/lib/errors";
import { readConversation } from "@/lib/store/conversations";
import { readEvents } from "@/lib/store/events";
import type { Database } from "@/lib/store/open-database";
import { readSetup } from "@/lib/store/setups";
import type { ConversationEvent } from "./events";
import { toPrompt } from "./setup";
import { toTurns } from "./turn";

export type SentRequest = { messages: LanguageModelV4Prompt; tools: LanguageModelV4FunctionTool[] };

export async function readTrace(db: Database, id: string, after = 0): Promise<ConversationEvent[]> {
  const { lastSeq } = await readConversation(db, id);
  return readEvents(db, id, { from: after + 1, through: lastSeq });
}

/** What the model was sent for the reply at `seq`. */
export async function readRequest(db: Database, id: string, seq: number): Promise<SentRequest> {
  const [event] = await readEvents(db, id, { from: seq, through: seq });
  if (event?.type !== "reply") throw new AppError("not_found", "That event is not a model's reply.");
  const { fromSeq: from, throughSeq: through } = event.request;
  const setup = await readSetup(db, event.request.setup);
  const turns = toTurns(await readEvents(db, id, { from, through }));
  return { messages: toPrompt(setup, turns, event.reply.model), tools: setup.tools };
}

/** The events, with the system prompts and tool definitions that they name by hash. */
export async function exportTrace(db: Database, id: string) {
  const events = await readTrace(db, id);
  const hashes = new Set(events.flatMap((event) => (event.type === "reply" ? [event.request.setup] : [])));
  const setups = await Promise.all([...hashes].map(async (hash) => [hash, await readSetup(db, hash)] as const));
  return { events, setups: Object.fromEntries(setups) };
}
