import { interruptCalls } from "@/lib/approvals/call-transitions";
import { AppError } from "@/lib/errors";
import { log } from "@/lib/log";
import type { HostContext } from "../context";
import { changeConversation } from "../log/change";
import { findCall, openCalls } from "../log/turn";
import { openRequest, textSoFar } from "../steps/cut-short";
import { hasTurn } from "./run";

/** A call that was cut off or, with no `callId`, the model request that followed event `lastSeq`. */
type Orphan = { id: string; owner: string; lastSeq: number; callId: string | null };

const message =
  "The server stopped, or lost its database, during this turn. Nothing is lost: retry to go on from here.";

/** Settles work that was cut off. Nothing is run again automatically, because a tool may already have taken effect. */
export async function recover(context: HostContext, orphan: Orphan): Promise<void> {
  const { id, lastSeq, callId } = orphan;
  await changeConversation(context, orphan, async (change) => {
    if (!hasTurn(change)) return;
    const isUnchanged = callId
      ? findCall(change.turn, callId)?.state === "running"
      : change.conversation.lastSeq === lastSeq;
    if (!isUnchanged) return;

    const sofar = { ...(await textSoFar(context, change)), unfinished: openRequest(change) };
    if (callId) await interruptCalls(change, "the server stopped or lost its database", [callId]);
    if (openCalls(change.turn).length === 0) change.append({ type: "failure", code: "interrupted", message, ...sofar });
    log("warn", "work_interrupted", { conversation: id, call: callId ?? undefined });
  }).catch((error) => {
    if (!AppError.is(error) || error.code !== "not_found") throw error;
  });
}
