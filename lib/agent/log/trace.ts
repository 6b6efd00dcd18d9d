import type { LanguageModelV4FunctionTool, LanguageModelV4Prompt } from "@ai-sdk/provider";
import { AppError } from "@/lib/errors";
import type { AgentContext } from "../context";
import { toPrompt } from "../prompt/setup";
import { readSetup } from "../prompt/setup-table";
import { readConversation } from "./conversation-table";
import { readEvents } from "./event-table";
import type { ConversationEvent } from "./events";
import { toTurns } from "./turn";

export type SentRequest = { messages: LanguageModelV4Prompt; tools: LanguageModelV4FunctionTool[] };

export function createTrace({ db, person }: AgentContext) {
  async function events(id: string, after = 0, through = Infinity): Promise<ConversationEvent[]> {
    const { lastSeq } = await readConversation(db, person.id, id);
    return readEvents(db, id, { from: after + 1, through: Math.min(through, lastSeq) });
  }

  return {
    events,

    /** What the model was sent for the reply at `seq`. */
    async request(id: string, seq: number): Promise<SentRequest> {
      const [event] = await events(id, seq - 1, seq);
      if (event?.type !== "reply") throw new AppError("not_found", "That event is not a model's reply.");
      const setup = await readSetup(db, event.request.setup);
      const turns = toTurns(await events(id, event.request.fromSeq - 1, event.request.throughSeq));
      return { messages: toPrompt(setup, turns, event.reply.model), tools: setup.tools };
    },

    /** The events, with the system prompts and tool definitions that they name by hash. */
    async exportTrace(id: string) {
      const all = await events(id);
      const hashes = new Set(all.flatMap((event) => (event.type === "reply" ? [event.request.setup] : [])));
      const setups = await Promise.all([...hashes].map(async (hash) => [hash, await readSetup(db, hash)] as const));
      return { events: all, setups: Object.fromEntries(setups) };
    },
  };
}
