import { limits } from "@/lib/limits";
import { textOf } from "@/lib/models/model";
import type { Answer, EventOf } from "../log/events";
import { finalResults, type Turn } from "../log/turn";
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

export function giveUpRepairs(change: TurnChange, onlyRepeatsRejected: boolean): void {
  if (onlyRepeatsRejected) {
    endTurn(change, { ended: "after_rejection", text: "That call was rejected, so I have stopped here." });
    return;
  }
  const problems = change.turn.repairs.at(-1)?.problems?.join(" ");
  const message = `The model's tool call was still invalid after ${limits.repairs} repairs. ${problems}`;
  change.append({ type: "failure", code: "invalid_tool_call", message });
}

function modelsAnswer({ reply, unverified }: EventOf<"reply">): Ending {
  const text = textOf(reply.parts);
  if (reply.finish === "refusal") return { ended: "refused", text: text || (reply.finishDetail ?? ""), unverified };
  return { ended: reply.finish === "length" ? "cut_off" : "answered", text, unverified };
}
