"use client";

import { RotateCw } from "lucide-react";
import { CallCard } from "@/components/cards/call-card";
import { ErrorNotice } from "@/components/shared/error-notice";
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

  async function approveAll() {
    for (const { proposal } of approvable) await decide(proposal.callId, { decision: "approve" });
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
      {/* A turn whose cards were superseded has no ending, but nothing more will come of it. */}
      {isLatest && statusOf(turn) === "running" && <Working turn={turn} live={live} />}
      {turn.ending?.type === "failure" && <ErrorNotice error={turn.ending.message} action={retry} />}
      <ErrorNotice error={error} />
    </div>
  );
}
