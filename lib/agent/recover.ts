import { listRunningConversations } from "@/lib/store/conversations";
import { interruptRunningCalls } from "./call-transitions";
import { changeConversation } from "./change";
import type { AgentContext } from "./context";

/** Settles what was running when the server last stopped. Nothing is run again: a tool may have done its work. */
export async function recover(context: AgentContext): Promise<void> {
  for (const id of await listRunningConversations(context.db)) {
    await changeConversation(context, id, async (change) => {
      await interruptRunningCalls(change, "the server stopped");
      if (change.conversation.status !== "running") return;
      const message = "The server stopped during this turn. Nothing is lost: retry to go on from here.";
      change.append({ type: "failure", code: "interrupted", message });
    });
  }
}
