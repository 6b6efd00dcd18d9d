import { limits } from "@/lib/limits";
import { textOf } from "@/lib/models/model";
import type { Answer, EventOf, Failure } from "../log/events";
import { blockedCalls, finalResults, type Turn } from "../log/turn";
import type { TurnChange } from "../workers/run";

type Ending = Pick<Answer, "ended" | "text"> & Partial<Answer>;

/** How a turn with no open calls ends, or undefined if the model has more to do. */
export function endingOf(turn: Turn): Ending | undefined {
  const lastStep = turn.steps.at(-1);
  if (lastStep?.calls.length === 0) return modelsAnswer(lastStep);

  const decisive = turn.calls.findLast(({ result }) => turn.message.trial || result?.endsTurn);
  if (decisive) return { ended: "by_tool", text: decisive.result?.error ?? "" };

  if (turn.steps.length < limits.stepsPerTurn) return undefined;
  const text = `I stopped at the limit of ${limits.stepsPerTurn} steps for one turn. Send a message to go on.`;
  return { ended: "step_limit", text };
}

export function endTurn(change: TurnChange, ending: Ending): void {
  const results = finalResults(change.turn).map(({ output }) => output);
  change.append({ type: "answer", results, unverified: [], ...ending });
}

/** A blocked call fails its turn, so that Retry can run it again once the cause is mended. */
export function blockageOf(turn: Turn): Failure | undefined {
  const { blockedBy, error = "" } = blockedCalls(turn)[0]?.result ?? {};
  return blockedBy ? { code: blockedBy, message: error } : undefined;
}

/** True once the repairs are used up, or a reply was cut off even at the raised output limit, as a repair would be. */
export function isBeyondRepair({ repairs }: Turn): boolean {
  const reply = repairs.at(-1)?.reply;
  return repairs.length > limits.repairs || (reply?.finish === "length" && !reply.finishDetail);
}

export function giveUpRepairs(change: TurnChange, onlyRepeatsRejected: boolean): void {
  if (onlyRepeatsRejected) {
    endTurn(change, { ended: "after_rejection", text: "That call was rejected, so I have stopped here." });
    return;
  }
  const last = change.turn.repairs.at(-1);
  const message =
    last?.reply.finish === "length"
      ? "The model's tool call was cut off at its limit on length. Ask for less at a time, or choose another model."
      : `The model's tool call was still invalid after ${limits.repairs} repairs. ${last?.problems?.join(" ")}`;
  change.append({ type: "failure", code: "invalid_tool_call", message });
}

function modelsAnswer({ reply, unverified }: EventOf<"reply">): Ending {
  const text = textOf(reply.parts);
  if (reply.finish === "refusal") return { ended: "refused", text: text || (reply.finishDetail ?? ""), unverified };
  return { ended: reply.finish === "length" ? "cut_off" : "answered", text, unverified };
}
