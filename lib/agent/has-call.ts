import { isDeepStrictEqual } from "node:util";
import type { CallState } from "./conversation";
import type { Turn } from "./turn";

/** Whether this very call has already come to this state in the turn. */
export function hasCall(turn: Turn | undefined, state: CallState, tool: string, input: unknown): boolean {
  const calls = turn?.calls ?? [];
  return calls.some(
    (call) => call.state === state && call.proposal.tool === tool && isDeepStrictEqual(call.input, input),
  );
}
