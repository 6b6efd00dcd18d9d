import { useEffect, useEffectEvent, useState } from "react";
import type { Draft } from "@/components/schema-form/draft";
import { isConflict } from "@/components/shared/api";
import { useDraft, useValueDraft } from "@/components/shared/use-draft";
import type { ToolCall } from "@/lib/approvals/call";
import type { DecisionRequest } from "@/lib/approvals/decide";

/** A person's decision on a card: what they have typed towards it, which survives a reload, and how it fared. */
export function useDecision(call: ToolCall, send: (request: DecisionRequest) => Promise<void>) {
  const { callId, question } = call.proposal;
  const waiting = call.state === "proposed";
  // Present while the form is open, with its draft once something has been changed.
  const [edit, setEdit] = useValueDraft<{ draft?: Draft }>(`edit:${callId}`);
  // The reason for rejecting, or the answer to a question.
  const [note, setNote] = useDraft(`note:${callId}`);
  const [isSending, setIsSending] = useState(false);
  const [refused, setRefused] = useState<DecisionRequest>();

  function discard(): void {
    setEdit(undefined);
    setNote("");
  }
  // A card that is decided when it is first shown may have been decided with these very drafts, just before a reload.
  const discardIfDecided = useEffectEvent(() => waiting || !(edit || note) || discard());
  useEffect(() => void discardIfDecided(), []);

  async function decide(request: DecisionRequest): Promise<void> {
    setIsSending(true);
    setRefused(undefined);
    try {
      await send(request);
      discard();
    } catch (error) {
      if (isConflict(error)) setRefused(request);
      throw error;
    } finally {
      setIsSending(false);
    }
  }

  const typed = (edit && "edit") || (note.trim() && (question ? "answer" : "reason")) || undefined;
  const unused = refused ? nameOf(refused) : typed;
  const lost = !waiting && !isSending && unused ? `${describeWinner(call)} Your ${unused} was not used.` : undefined;
  return { edit, setEdit, note, setNote, typed, decide, lost };
}

function nameOf(request: DecisionRequest): string {
  if (request.decision === "reject") return "rejection";
  if (request.answer !== undefined) return "answer";
  return "input" in request ? "edit" : "approval";
}

function describeWinner({ decision }: ToolCall): string {
  if (!decision) return "Already superseded, by Stop or a new message.";
  if (decision.decision === "reject") return "Already rejected elsewhere.";
  if (decision.answer !== undefined) return "Already answered elsewhere.";
  return "input" in decision ? "Already approved elsewhere, with an edit." : "Already approved elsewhere.";
}
