import { checkTextLength } from "@/lib/check-text-length";
import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import { listCalls } from "@/lib/store/calls";
import { interruptCalls, supersedeWaitingCalls } from "./call-transitions";
import { type Change, changeConversation } from "./change";
import type { AgentContext } from "./context";
import { checkInput, type DecisionRequest, decide } from "./decide";
import { endTurn } from "./endings";
import { proceed } from "./loop";
import { propose } from "./propose";
import { hasTurn } from "./run";
import { toTitle } from "./to-title";
import { findCall } from "./turn";

/** What a person can do to a turn. Each is stored before it returns, and gives the `seq` to follow on from. */
export function createCommands(context: AgentContext) {
  async function command(id: string, apply: (change: Change) => Promise<void> | void): Promise<number> {
    const { conversation, turn, since } = await changeConversation(
      context,
      { id, owner: context.person.id },
      async (change) => {
        const since = change.conversation.lastSeq;
        await apply(change);
        return { ...change, since };
      },
    );
    if (turn) proceed(context, { conversation, turn, since });
    return since;
  }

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

    /** Puts an interrupted call on a new card. It is the person who knows whether it took effect the first time. */
    async proposeAgain(id: string, callId: string) {
      await context.toolbox.connected();
      return command(id, async (change) => {
        const earlier = (await listCalls(change.db, id)).find((call) => call.id === callId);
        if (!earlier) throw new AppError("not_found", "There is no such call in this conversation.");
        if (earlier.state !== "interrupted")
          throw new AppError("conflict", "Only an interrupted call can be proposed again.");
        const tool = context.toolbox.find(earlier.tool, change.conversation.options.switches);
        const call = { callId: createId("call"), tool, input: checkInput(tool, earlier.input), again: true };

        // It rejoins its own turn while that can still go on.
        const isOwnTurn = change.turn && findCall(change.turn, callId) && change.turn.ending?.type !== "answer";
        if (!isOwnTurn) await beginTurn(change, { text: `Propose ${tool.name} again`, trial: true });
        else if (change.conversation.status === "running") throw stillRunning();
        else if (change.conversation.status === "failed") change.append({ type: "resume" });
        await propose(change, [call], context.policy);
      });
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

const stillRunning = () => new AppError("conflict", "A turn is still running. Wait for it to finish, or stop it.");

async function beginTurn(change: Change, message: { text: string; trial?: true }): Promise<void> {
  if (change.conversation.status === "running") throw stillRunning();
  await supersedeWaitingCalls(change, "the user sent a new message instead");
  change.conversation.title ??= toTitle(message.text);
  change.append({ type: "message", ...message });
}
