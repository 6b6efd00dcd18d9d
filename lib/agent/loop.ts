import { limits } from "@/lib/limits";
import { askModel } from "./ask-model";
import { recordResult } from "./call-transitions";
import type { Change } from "./change";
import type { AgentContext } from "./context";
import { endingOf, endTurn, giveUpRepairs } from "./endings";
import { propose } from "./propose";
import type { Present } from "./read-turns";
import { reviewReply } from "./review-reply";
import { type Run, startRun } from "./run";
import { runCall } from "./run-call";
import { structureAnswer } from "./structure-answer";
import { findCall, openCalls, type TurnCall } from "./turn";

/** `since` is the last `seq` before the change that led here. */
type Position = Present & { since: number };

/** A conversation with no message yet has no turn. */
export type Committed = Omit<Position, "turn"> & Partial<Position>;

type Writer<Locked> = { context: AgentContext; change<T>(apply: (change: Locked) => Promise<T>): Promise<T> };

/** Stores a change, be it a person's or the loop's own, and goes on from it. */
export async function commit<Locked extends Change>(
  writer: Writer<Locked>,
  apply: (change: Locked) => unknown,
): Promise<Committed> {
  const { conversation, turn, since } = await writer.change(async (change) => {
    const since = change.conversation.lastSeq;
    await apply(change);
    return { conversation: change.conversation, turn: change.turn, since };
  });
  if (turn) proceed(writer.context, { conversation, turn, since });
  return { conversation, turn, since };
}

/**
 * Starts what a committed change has made due. Changes to a conversation are serial, so exactly one of them approves
 * each call, and exactly one settles the last open call and so takes the next step. While cards wait, nothing runs
 * and nothing is held in memory.
 */
function proceed(context: AgentContext, position: Position): void {
  const { conversation, turn, since } = position;
  if (turn.ending || conversation.lastSeq === since) return;

  const open = openCalls(turn);
  const justApproved = open.filter(({ decision }) => decision && decision.seq > since);
  for (const call of justApproved) startRun(context, position, (run) => executeCall(run, position, call));
  if (open.length === 0) startRun(context, position, (run) => takeStep(run, position));
}

async function executeCall(run: Run, position: Position, call: TurnCall): Promise<void> {
  const result = await runCall(run, position, call);
  run.signal.throwIfAborted();
  await commit(run, async (change) => {
    // An instance that stalls for long enough is taken for dead, and its call has then been settled already.
    if (findCall(change.turn, result.callId)?.state === "running") await recordResult(change, result);
  });
}

/** Ends the turn if it is over. Otherwise asks the model once; the reply becomes cards, a repair or the answer. */
async function takeStep(run: Run, { conversation, turn }: Position): Promise<void> {
  const { models, toolbox, policy } = run.context;
  const ending = endingOf(turn);
  if (ending) {
    const inSchema = await structureAnswer(run, conversation, turn);
    await commit(run, (change) => endTurn(change, { ...ending, ...inSchema }));
    return;
  }

  await toolbox.connected({ afresh: turn.events.length === 1 });
  const tools = toolbox.switchedOn(conversation.options.switches);
  const model = models.get(conversation.options.model);
  const asked = await askModel(run, { conversation, turn, model, tools });
  const { valid, onlyNags, ...review } = reviewReply(asked.reply, { tools, turn });

  await commit(run, async (change) => {
    change.append({ type: "reply", ...asked, ...review });
    if (change.turn.repairs.length > limits.repairs) giveUpRepairs(change, onlyNags);
    else await propose(change, valid, policy);

    // An answer that needs no further request is stored with its reply, which saves a write to disk.
    const answer = review.calls.length === 0 && !change.conversation.options.answerSchema && endingOf(change.turn);
    if (answer && !change.turn.ending) endTurn(change, answer);
  });
}
