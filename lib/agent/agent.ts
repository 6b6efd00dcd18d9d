import { createCommands } from "./commands";
import type { AgentContext, AgentDependencies } from "./context";
import { createConversations } from "./conversations";
import { createFeed } from "./feed";
import { follow } from "./follow";
import { recover } from "./recover";
import { createWork } from "./work";

export type Agent = ReturnType<typeof createAgent>;

const shutdownGraceMs = 5000;

export function createAgent(dependencies: AgentDependencies) {
  const feed = createFeed();
  const context: AgentContext = { ...dependencies, feed, work: createWork(feed) };
  const conversations = createConversations(context);

  return {
    ...conversations,
    ...createCommands(context),
    follow: (id: string, options: Parameters<typeof follow>[2]) => follow(context, id, options),

    /** The conversation, once it has paused for a decision or ended its turn. */
    async settled(id: string, signal = new AbortController().signal) {
      for await (const _ of follow(context, id, { signal }));
      return conversations.get(id);
    },

    recover: () => recover(context),
    close: () => context.work.drain(shutdownGraceMs),
  };
}
