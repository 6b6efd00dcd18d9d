"use client";

import { type KeyboardEvent, type Ref, useEffect, useImperativeHandle, useRef } from "react";
import { focusComposer, mayTakeFocus } from "@/components/chat/focus";
import { SchemaForm } from "@/components/schema-form/schema-form";
import { ErrorNotice } from "@/components/shared/error-notice";
import { StatusBadge } from "@/components/shared/status-badge";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import type { ToolCall } from "@/lib/approvals/call";
import type { DecisionRequest } from "@/lib/approvals/decide";
import { ArgumentList } from "./argument-list";
import { CallBadge } from "./call-badge";
import { CallOutcome } from "./call-outcome";
import { DecisionBar } from "./decision-bar";
import { QuestionForm } from "./question-form";
import { revealHidden } from "./reveal-hidden";
import { useDecision } from "./use-decision";

export type CardHandle = {
  /** For Approve all. Resolves to false if the card was left, since its person has begun to decide otherwise. */
  approveIfUntouched(): Promise<boolean>;
};

type Props = {
  ref?: Ref<CardHandle>;
  call: ToolCall;
  progress: string | undefined;
  /** The first card that waits. It takes the focus, but never on a button, so no stray key can decide it. */
  isNext: boolean;
  onDecide(decision: DecisionRequest): Promise<void>;
  onProposeAgain(): Promise<void>;
};

export function CallCard({ ref, call, progress, isNext, onDecide, onProposeAgain }: Props) {
  const { proposal, state } = call;
  const waiting = state === "proposed";
  const summary = revealHidden(call.decision?.summary ?? proposal.summary);
  const { edit, setEdit, note, setNote, typed, decide: send, lost } = useDecision(call, onDecide);
  const { run, pending, error } = useAction();
  const decide = (decision: DecisionRequest) => run(() => send(decision));

  useImperativeHandle(ref, () => ({
    async approveIfUntouched() {
      if (waiting && !typed && !pending) await decide({ decision: "approve" });
      return !typed;
    },
  }));

  const card = useRef<HTMLElement>(null);
  useEffect(() => void (isNext && mayTakeFocus() && card.current?.focus()), [isNext]);

  function stopEditing() {
    setEdit(undefined);
    card.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Escape" && edit) stopEditing();
    if (event.target !== card.current || event.repeat) return;
    const withModifier = event.metaKey || event.ctrlKey;
    if (event.key === "Enter" && withModifier && waiting && !edit && !pending && !proposal.question)
      decide({ decision: "approve" });
    // Someone who starts typing or pasting means to write a message.
    else if (withModifier ? event.key === "v" : /^\S$/u.test(event.key)) focusComposer();
  }

  const outcome = <CallOutcome call={call} progress={progress} />;
  return (
    <article
      ref={card}
      tabIndex={-1}
      aria-label={`${proposal.tool}: ${summary}`}
      data-waiting={waiting || undefined}
      data-editing={(waiting && edit !== undefined) || undefined}
      onKeyDown={onKeyDown}
      className={cn(
        "flex flex-col gap-2 rounded-lg border bg-card p-3 sm:gap-2.5 sm:p-3.5 focus-visible:outline-1 focus-visible:-outline-offset-1",
        waiting && "border-warning/45 shadow-sm",
      )}
    >
      <div>
        <div className="flex items-center gap-2">
          <code className="min-w-0 flex-1 truncate text-muted-foreground text-xs">{proposal.tool}</code>
          {proposal.claimsReadOnly && <StatusBadge tone="neutral">Says it is read-only</StatusBadge>}
          <CallBadge state={state} />
        </div>
        <p className="wrap-anywhere mt-0.5 whitespace-pre-wrap font-medium">{summary}</p>
      </div>

      {waiting && edit ? (
        <SchemaForm
          schema={proposal.inputSchema}
          initial={proposal.input}
          saved={edit.draft}
          onChange={(draft) => setEdit({ draft })}
          submitLabel="Approve"
          onSubmit={(input) => send({ decision: "approve", input })}
        >
          <Button variant="ghost" onClick={stopEditing}>
            Cancel
          </Button>
        </SchemaForm>
      ) : (
        <>
          {!proposal.question && <ArgumentList call={call} />}
          {waiting && proposal.question && (
            <QuestionForm question={proposal.question} text={note} onText={setNote} busy={pending} onDecide={decide} />
          )}
          {waiting && !proposal.question ? (
            <DecisionBar
              proposal={proposal}
              busy={pending}
              reason={note}
              onReason={setNote}
              onDecide={decide}
              onEdit={() => setEdit({})}
            >
              {outcome}
            </DecisionBar>
          ) : (
            outcome
          )}
        </>
      )}
      {state === "interrupted" && (
        <Button variant="outline" className="self-start" disabled={pending} onClick={() => run(onProposeAgain)}>
          Propose again
        </Button>
      )}
      <ErrorNotice error={lost ?? ((waiting || state === "interrupted") && error)} />
    </article>
  );
}
