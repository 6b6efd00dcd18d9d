"use client";

import { RotateCw } from "lucide-react";
import { useRef, useState } from "react";
import { CallCard, type CardHandle } from "@/components/cards/call-card";
import { ErrorNotice } from "@/components/shared/error-notice";
import { formatCount } from "@/components/shared/format";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import type { ConversationEvent } from "@/lib/agent/log/events";
import { findCall, statusOf, type Turn } from "@/lib/agent/log/turn";
import type { DecisionRequest } from "@/lib/approvals/decide";
import { textOf } from "@/lib/models/model";
import type { LiveConversation } from "../live-conversation";
import { AnswerView } from "./answer-view";
import { MessageBubble } from "./message-bubble";
import { Prose } from "./prose";
import { Working } from "./working";

type Props = { turn: Turn; live: LiveConversation; progress: Record<string, string>; isLatest: boolean };

export function TurnView({ turn, live, progress, isLatest }: Props) {
  const { run, pending, error } = useAction();
  const waiting = turn.calls.filter(({ state }) => state === "proposed");
  const approvable = waiting.filter(({ proposal }) => !proposal.question);
  const decide = (callId: string, decision: DecisionRequest) => live.command(`/calls/${callId}/decision`, decision);

  const cards = useRef(new Map<string, CardHandle>());
  const [leftByApproveAll, setLeftByApproveAll] = useState<string[]>([]);
  const stillLeft = waiting.filter(({ proposal }) => leftByApproveAll.includes(proposal.callId));

  /** A card that cannot be approved says why itself, and the rest go on. */
  async function approveAll() {
    const left: string[] = [];
    for (const { callId } of approvable.map(({ proposal }) => proposal)) {
      if (!(await cards.current.get(callId)?.approveIfUntouched())) left.push(callId);
    }
    setLeftByApproveAll(left);
  }

  function show(event: ConversationEvent) {
    if (event.type === "reply" && !event.problems) {
      return <Prose key={event.seq} text={textOf(event.reply.parts)} unverified={event.unverified} />;
    }
    if (event.type === "answer") return <AnswerView key={event.seq} turn={turn} answer={event} />;
    if (event.type === "failure" && event === turn.ending) {
      return <Prose key={event.seq} text={event.text ?? ""} unverified={event.unverified ?? []} />;
    }
    const call = event.type === "proposal" && findCall(turn, event.callId);
    if (!call) return null;
    return (
      <CallCard
        key={event.seq}
        ref={(card) => void (card && cards.current.set(event.callId, card))}
        call={call}
        progress={progress[event.callId]}
        isNext={call === waiting[0]}
        onDecide={(decision) => decide(event.callId, decision)}
        onProposeAgain={() => live.command(`/calls/${event.callId}/again`)}
      />
    );
  }

  const retry = isLatest && (
    <Button variant="outline" size="sm" disabled={pending} onClick={() => run(() => live.command("/retry"))}>
      <RotateCw /> Retry
    </Button>
  );

  return (
    <div className="group/turn flex flex-col gap-3">
      <MessageBubble text={turn.message.text} />
      {turn.events.map(show)}
      {approvable.length > 1 && (
        // It would approve what the model proposed, and not the edit that is being typed.
        <Button
          variant="outline"
          className="self-start group-has-data-editing/turn:hidden"
          disabled={pending}
          onClick={() => run(approveAll)}
        >
          Approve all
        </Button>
      )}
      {stillLeft.length > 0 && (
        <p className="text-muted-foreground text-xs">
          Approve all left {formatCount(stillLeft.length, "card")} that you had begun to write on.
        </p>
      )}
      {/* A turn whose cards were superseded has no ending, but nothing more will come of it. */}
      {isLatest && statusOf(turn) === "running" && <Working turn={turn} live={live} />}
      {turn.ending?.type === "failure" && <ErrorNotice error={turn.ending.message} action={retry} />}
      <ErrorNotice error={error} />
    </div>
  );
}
