// How a turn goes:
//
// 1. A person sends a message, and the model is asked for a reply. That is one step.
// 2. Each tool call in the reply is validated and stored as a card. A rule may approve or reject it at once.
// 3. While cards wait, the loop returns and nothing stays in memory. A person's decision starts it again.
// 4. Approved calls run. Once every call has its result, the model is asked again.
// 5. A reply with no calls is the answer, and ends the turn.
//
// Changes to a conversation are stored one after another. Exactly one change approves a call, and exactly one gives
// the last open call its result. Whoever made a change does the work that follows from it, so none is done twice.

import type { ToolCall } from "@/lib/approvals/call";
import { recordResult } from "@/lib/approvals/call-transitions";
import { propose } from "@/lib/approvals/propose";
import { staggered } from "@/lib/pool/slices";
import type { AgentContext } from "./context";
import type { Committed } from "./log/change";
import { messagesGiven, recentUserMessages } from "./log/read-turns";
import { findCall, openCalls } from "./log/turn";
import { askModel } from "./steps/ask-model";
import { blockageOf, endingOf, endTurn, giveUpRepairs, isBeyondRepair } from "./steps/endings";
import { reviewReply } from "./steps/review-reply";
import { runCall } from "./steps/run-call";
import { structureAnswer } from "./steps/structure-answer";
import { hasTurn, type Run, startRun, type TurnCommit } from "./workers/run";

/** Does, in the background, the work that follows from a person's command. */
export function continueTurn(context: AgentContext, state: Committed): void {
  if (hasTurn(state) && nextMove(state)) startRun(context, state, (run) => loop(run, state));
}

async function loop(run: Run, start: TurnCommit): Promise<void> {
  let state = start;
  for (let move = nextMove(state); move; move = nextMove(state)) {
    state = move === "step" ? await takeStep(run, state) : await runCalls(run, state, move.approved);
  }
}

/** The work that follows from a change. There is none if the turn is over, or its open calls wait or run elsewhere. */
function nextMove({ conversation, turn, since }: TurnCommit): "step" | { approved: ToolCall[] } | undefined {
  if (turn.ending || conversation.lastSeq === since) return undefined;
  const open = openCalls(turn);
  if (open.length === 0) return "step";
  const approved = open.filter(({ decision }) => decision && decision.seq > since);
  return approved.length > 0 ? { approved } : undefined;
}

/** Runs the calls side by side, and stores each result as it comes. Gives the change that stored the last. */
async function runCalls(run: Run, state: TurnCommit, calls: ToolCall[]): Promise<TurnCommit> {
  const most = Math.max(...calls.map(({ proposal }) => messagesGiven(proposal)));
  const userMessages = await recentUserMessages(run.context.db, state, most);
  const commits = await Promise.all(
    staggered(calls, async (call) => {
      const result = await runCall(run, { ...state, userMessages }, call);
      run.signal.throwIfAborted();
      return run.commit(async (change) => {
        // If this instance was taken for dead meanwhile, the call has already been marked as interrupted.
        if (findCall(change.turn, result.callId)?.state === "running") await recordResult(change, result);
      });
    }),
  );
  const wrote = ({ conversation, since }: TurnCommit) => conversation.lastSeq > since;
  return commits.reduce((last, one) => (wrote(one) && (!wrote(last) || one.since > last.since) ? one : last));
}

/** Ends the turn if it is over. Otherwise asks the model once; the reply becomes cards, a repair or the answer. */
async function takeStep(run: Run, { conversation, turn }: TurnCommit): Promise<TurnCommit> {
  const { models, toolbox, policy } = run.context;
  const blockage = blockageOf(turn);
  if (blockage) return run.commit((change) => change.append({ type: "failure", ...blockage }));
  const ending = endingOf(turn);
  if (ending) {
    const inSchema = await structureAnswer(run, conversation, turn);
    return run.commit((change) => endTurn(change, { ...ending, ...inSchema }));
  }

  await toolbox.connected({ afresh: turn.events.length === 1 });
  const tools = toolbox.switchedOn(conversation.options.switches);
  const model = models.get(conversation.options.model);
  const asked = await askModel(run, { conversation, turn, model, tools });
  const { valid, onlyRepeatsRejected, ...review } = reviewReply(asked.reply, { tools, turn });

  return run.commit(async (change) => {
    change.append({ type: "reply", ...asked, ...review });
    if (isBeyondRepair(change.turn)) giveUpRepairs(change, onlyRepeatsRejected);
    else await propose(change, valid, policy);

    // An answer that needs no further request is stored with its reply, which saves a write to disk.
    const answer = review.calls.length === 0 && !change.conversation.options.answerSchema && endingOf(change.turn);
    if (answer && !change.turn.ending) endTurn(change, answer);
  });
}
