import { isDeepStrictEqual } from "node:util";
import type { Call, ToolCall } from "@/lib/approvals/call";
import { interruptCalls, supersedeWaitingCalls } from "@/lib/approvals/call-transitions";
import { checkInput, type DecisionRequest, decide } from "@/lib/approvals/decide";
import { propose } from "@/lib/approvals/propose";
import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import { checkTextLength } from "@/lib/limits";
import type { AgentContext } from "./context";
import { toTitle } from "./conversation";
import { type Change, changeConversation } from "./log/change";
import { listCalls } from "./log/event-table";
import { blockedCalls, findCall } from "./log/turn";
import { continueTurn } from "./loop";
import { openRequest, textSoFar } from "./steps/cut-short";
import { endTurn } from "./steps/endings";
import { hasTurn, type TurnChange } from "./workers/run";

/** What a person can do to a turn. Each command returns its stored change, from which a stream can start. */
export function createCommands(context: AgentContext) {
  async function command(id: string, apply: (change: Change) => unknown) {
    const committed = await changeConversation(context, { id, owner: context.person.id }, apply);
    continueTurn(context, committed);
    return committed;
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

    async proposeAgain(id: string, callId: string) {
      await context.toolbox.connected();
      return command(id, (change) => proposeAgain(context, change, callId));
    },

    stop(id: string) {
      return command(id, async (change) => {
        if (!hasTurn(change) || change.turn.ending) return;
        const sofar = { text: "", ...(await textSoFar(context, change)), unfinished: openRequest(change) };
        await interruptCalls(change, "the user stopped the turn");
        await supersedeWaitingCalls(change, "the user stopped the turn");
        endTurn(change, { ended: "stopped", ...sofar });
      });
    },

    /** Goes on from where a failed turn stopped. Calls that have run keep their results and are not run again. */
    retry(id: string) {
      return command(id, async (change) => {
        if (change.conversation.status !== "failed" || !hasTurn(change))
          throw new AppError("conflict", "Only a failed turn can be retried.");
        const blocked = blockedCalls(change.turn);
        change.append({ type: "resume" });
        for (const call of blocked) await approveAgain(context, change, call);
      });
    },
  };
}

async function beginTurn(change: Change, message: { text: string; trial?: true }): Promise<void> {
  refuseWhileRunning(change);
  await supersedeWaitingCalls(change, "the user sent a new message instead");
  change.conversation.title ||= toTitle(message.text) || null;
  change.append({ type: "message", ...message });
}

function refuseWhileRunning({ conversation }: Change): void {
  if (conversation.status !== "running") return;
  throw new AppError("conflict", "A turn is still running. Wait for it to finish, or stop it.");
}

/** A blocked call had no effect, and Retry counts as approving it again. It still gets a new card, like any call. */
async function approveAgain(context: AgentContext, change: TurnChange, { proposal, input }: ToolCall): Promise<void> {
  const tool = context.toolbox.find(proposal.tool, change.conversation.options.switches);
  const callId = createId("call");
  await propose(change, [{ callId, tool, input: checkInput(tool, input) }], context.policy);
  if (findCall(change.turn, callId)?.state === "proposed")
    await decide(context, change, callId, { decision: "approve" });
}

/** Puts an interrupted call on a new card. Only the person can find out whether it took effect the first time. */
async function proposeAgain({ toolbox, policy }: AgentContext, change: Change, callId: string): Promise<void> {
  const earlier = findRepeatable(await listCalls(change.db, change.conversation.id), callId);
  const tool = toolbox.find(earlier.tool, change.conversation.options.switches);
  const input = checkInput(tool, earlier.input);
  refuseWhileRunning(change);

  // The call rejoins its own turn if that can still go on, and otherwise begins a new one.
  const { turn } = change;
  if (!turn || !findCall(turn, callId) || turn.ending?.type === "answer") {
    await beginTurn(change, { text: `Propose ${tool.name} again`, trial: true });
  } else if (turn.ending) change.append({ type: "resume" });
  await propose(change, [{ callId: createId("call"), tool, input }], policy);
}

function findRepeatable(calls: Call[], callId: string): Call {
  const index = calls.findIndex(({ id }) => id === callId);
  const call = calls[index];
  if (!call) throw new AppError("not_found", "There is no such call in this conversation.");
  if (call.state !== "interrupted") throw new AppError("conflict", "Only an interrupted call can be proposed again.");

  const repeats = calls
    .slice(index + 1)
    .filter(({ tool, proposedInput }) => tool === call.tool && isDeepStrictEqual(proposedInput, call.input));
  if (repeats.some(({ state }) => state === "proposed" || state === "running" || state === "succeeded")) {
    throw new AppError("conflict", "This call has been proposed again already, further down the conversation.");
  }
  return call;
}
