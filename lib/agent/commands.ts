import { checkTextLength } from "@/lib/check-text-length";
import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import { beginTurn } from "./begin-turn";
import { interruptCalls, supersedeWaitingCalls } from "./call-transitions";
import { type Change, changeConversation } from "./change";
import type { AgentContext } from "./context";
import { checkInput, type DecisionRequest, decide } from "./decide";
import { endTurn } from "./endings";
import { commit } from "./loop";
import { propose } from "./propose";
import { proposeAgain } from "./propose-again";
import { hasTurn } from "./run";

/** What a person can do to a turn. Each is stored before it returns, and gives the point to follow on from. */
export function createCommands(context: AgentContext) {
  const command = (id: string, apply: (change: Change) => unknown) =>
    commit({ context, change: (all) => changeConversation(context, { id, owner: context.person.id }, all) }, apply);

  return {
    send(id: string, text: string) {
      checkTextLength(text);
      if (!text.trim()) throw new AppError("invalid", "The message is empty. Write something to send.");
      return command(id, (change) => beginTurn(change, { text }));
    },

    async decide(id: string, callId: string, request: DecisionRequest) {
      // After a restart, a waiting card's server may still be connecting.
      if (request.decision === "approve") await context.toolbox.connected();
      return command(id, (change) => decide(context, change, callId, request));
    },

    /** A turn with no model: the person proposes the call, and it goes through the same card, policy and trace. */
    tryTool(id: string, name: string, input: unknown) {
      return command(id, async (change) => {
        const tool = context.toolbox.find(name, change.conversation.options.switches);
        const call = { callId: createId("call"), tool, input: checkInput(tool, input) };
        await beginTurn(change, { text: `Try ${name}`, trial: true });
        await propose(change, [call], context.policy);
      });
    },

    async proposeAgain(id: string, callId: string) {
      await context.toolbox.connected();
      return command(id, (change) => proposeAgain(context, change, callId));
    },

    stop(id: string) {
      return command(id, async (change) => {
        if (!hasTurn(change) || change.turn.ending) return;
        await interruptCalls(change, "the user stopped the turn");
        await supersedeWaitingCalls(change, "the user stopped the turn");
        endTurn(change, { ended: "stopped", text: context.feed.draft(id)?.text ?? "" });
      });
    },

    /** Goes on from where a failed turn stopped. Calls that have run keep their results and are not run again. */
    retry(id: string) {
      return command(id, (change) => {
        if (change.conversation.status !== "failed")
          throw new AppError("conflict", "Only a failed turn can be retried.");
        change.append({ type: "resume" });
      });
    },
  };
}
