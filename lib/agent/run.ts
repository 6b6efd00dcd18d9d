import { AppError } from "@/lib/errors";
import { logFault } from "@/lib/log";
import { ModelError } from "@/lib/models/model-error";
import { storeFault } from "@/lib/store/store-fault";
import { interruptCalls, supersedeWaitingCalls } from "./call-transitions";
import { type Change, changeConversation } from "./change";
import type { AgentContext } from "./context";
import type { Failure } from "./events";
import type { Present } from "./read-turns";
import type { Turn } from "./turn";

export type TurnChange = Change & { turn: Turn };

/** Background work on one epoch of a conversation. */
export type Run = {
  context: AgentContext;
  signal: AbortSignal;
  /** Refuses to write once the turn has been stopped or replaced. */
  change<T>(apply: (change: TurnChange) => T | Promise<T>): Promise<T>;
};

class Overtaken extends Error {}

/** However the task fails, the turn ends as `failed` and is not left running. */
export function startRun(context: AgentContext, { conversation, turn }: Present, task: (run: Run) => Promise<void>) {
  const { id, owner, epoch } = conversation;
  const change: Run["change"] = (apply) =>
    changeConversation(context, { id, owner, known: turn }, (locked) => {
      if (locked.conversation.epoch !== epoch || !hasTurn(locked)) throw new Overtaken();
      return apply(locked);
    });

  context.work.start(conversation, async (signal) => {
    try {
      await task({ context, signal, change });
    } catch (error) {
      if (signal.aborted || error instanceof Overtaken) return;
      await change((locked) => failTurn(locked, toFailure(error)));
    }
  });
}

export function hasTurn(change: Change): change is TurnChange {
  return change.turn !== undefined;
}

async function failTurn(change: Change, failure: Failure): Promise<void> {
  await interruptCalls(change, "the turn failed");
  await supersedeWaitingCalls(change, "the turn failed");
  change.append({ type: "failure", ...failure });
}

function toFailure(error: unknown): Failure {
  const known = storeFault(error) ?? error;
  if (ModelError.is(known) || AppError.is(known)) return { code: known.code, message: known.message };
  logFault("turn_failed", error);
  return { code: "internal", message: "Something went wrong on the server. Its log has the cause." };
}
