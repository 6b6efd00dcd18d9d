import { isDeepStrictEqual } from "node:util";
import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import { listCalls } from "@/lib/store/calls";
import { beginTurn, refuseWhileRunning } from "./begin-turn";
import type { Change } from "./change";
import type { AgentContext } from "./context";
import type { Call } from "./conversation";
import { checkInput } from "./decide";
import { propose } from "./propose";
import { findCall } from "./turn";

/** Puts an interrupted call on a new card. It is the person who knows whether it took effect the first time. */
export async function proposeAgain({ toolbox, policy }: AgentContext, change: Change, callId: string): Promise<void> {
  const earlier = findRepeatable(await listCalls(change.db, change.conversation.id), callId);
  const tool = toolbox.find(earlier.tool, change.conversation.options.switches);
  const input = checkInput(tool, earlier.input);
  refuseWhileRunning(change);

  // It rejoins its own turn while that can still go on.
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
