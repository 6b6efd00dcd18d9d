import pLimit from "p-limit";
import { interruptCalls, supersedeWaitingCalls } from "@/lib/approvals/call-transitions";
import { AppError } from "@/lib/errors";
import { logFault } from "@/lib/log";
import { ModelError } from "@/lib/models/model-error";
import { storeFault } from "@/lib/store/store-fault";
import type { AgentContext } from "../context";
import { type Change, type Committed, changeConversation } from "../log/change";
import type { Failure } from "../log/events";
import type { TurnState } from "../log/read-turns";
import type { Turn } from "../log/turn";
import { textSoFar } from "../steps/cut-short";

export type TurnChange = Change & { turn: Turn };

export type TurnCommit = Committed & { turn: Turn };

/** The background work on a turn, from a person's command until the turn ends or waits. */
export type Run = {
  context: AgentContext;
  /** Aborted when the turn is stopped or replaced. */
  signal: AbortSignal;
  /** Stores a change, unless the turn has been stopped or replaced. */
  commit(apply: (change: TurnChange) => unknown): Promise<TurnCommit>;
};

class TurnOver extends Error {}

/** However the task fails, the turn ends as `failed` and is not left running. */
export function startRun(context: AgentContext, { conversation, turn }: TurnState, task: (run: Run) => Promise<void>) {
  const { id, owner, epoch } = conversation;
  let known = turn;

  async function commitNow(apply: (change: TurnChange) => unknown): Promise<TurnCommit> {
    const committed = await changeConversation(context, { id, owner, known }, (change) => {
      if (change.conversation.epoch !== epoch || !hasTurn(change)) throw new TurnOver();
      return apply(change);
    });
    known = committed.turn ?? known;
    return { ...committed, turn: known };
  }

  // Calls that end together would otherwise each hold a connection while they wait for the conversation's lock.
  const oneAtATime = pLimit(1);
  const commit: Run["commit"] = (apply) => oneAtATime(commitNow, apply);

  context.activeRuns.start(conversation, async (signal) => {
    try {
      await task({ context, signal, commit });
    } catch (error) {
      if (signal.aborted || error instanceof TurnOver) return;
      await commit((change) => failTurn(context, change, toFailure(error)));
    }
  });
}

/** A conversation with no message yet has no turn. */
export function hasTurn<State extends { turn: Turn | undefined }>(state: State): state is State & { turn: Turn } {
  return state.turn !== undefined;
}

async function failTurn(context: AgentContext, change: TurnChange, failure: Failure): Promise<void> {
  const sofar = await textSoFar(context, change);
  await interruptCalls(change, "the turn failed");
  await supersedeWaitingCalls(change, "the turn failed");
  change.append({ type: "failure", ...failure, ...sofar });
}

function toFailure(error: unknown): Failure {
  const known = storeFault(error) ?? error;
  if (ModelError.is(known)) return { code: known.code, message: known.message, unfinished: known.unfinished };
  if (AppError.is(known)) return { code: known.code, message: known.message };
  logFault("turn_failed", error);
  return { code: "internal", message: "Something went wrong on the server. Its log has the cause." };
}
