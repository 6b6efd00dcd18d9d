import { permissionsOf } from "@/lib/store/permissions";
import { readActivity } from "./activity";
import { createCommands } from "./commands";
import type { AgentContext } from "./context";
import { createConversations } from "./conversations";
import { follow } from "./follow";
import { createTrace } from "./trace";

export type Agent = ReturnType<typeof createAgent>;

/** All that one person can do with conversations. Anyone else's does not exist for it. */
export function createAgent(context: AgentContext) {
  const { db, person } = context;
  const conversations = createConversations(context);

  return {
    ...conversations,
    ...createCommands(context),
    ...createTrace(context),
    permissions: permissionsOf(db, person.id),
    activity: () => readActivity(db, person.id),
    follow: (id: string, options: Parameters<typeof follow>[2]) => follow(context, id, options),

    /** The conversation, once it has paused for a decision or ended its turn. */
    async settled(id: string, signal = new AbortController().signal) {
      for await (const _ of follow(context, id, { signal }));
      return conversations.get(id);
    },
  };
}
