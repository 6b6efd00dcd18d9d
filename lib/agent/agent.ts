import { permissionsOf } from "@/lib/approvals/permissions";
import { createCommands } from "./commands";
import type { AgentContext } from "./context";
import { createConversations } from "./conversations";
import { readActivity } from "./log/activity";
import { createTrace } from "./log/trace";
import { streamTurn } from "./stream/stream-turn";

export type Agent = ReturnType<typeof createAgent>;

/** All that one person can do with conversations. Another person's conversation is treated as not found. */
export function createAgent(context: AgentContext) {
  const { db, person } = context;
  const conversations = createConversations(context);

  return {
    ...conversations,
    ...createCommands(context),
    ...createTrace(context),
    permissions: permissionsOf(db, person.id),
    activity: () => readActivity(db, person.id),
    streamTurn: (id: string, options: Parameters<typeof streamTurn>[2]) => streamTurn(context, id, options),

    /** The conversation, once it has paused for a decision or ended its turn. */
    async settled(id: string, signal = new AbortController().signal) {
      for await (const _ of streamTurn(context, id, { signal }));
      return conversations.get(id);
    },
  };
}
