"use client";

import { ArrowUp, Square } from "lucide-react";
import type { KeyboardEvent } from "react";
import { ErrorNotice } from "@/components/shared/error-notice";
import { isEnter } from "@/components/shared/is-enter";
import { useAction } from "@/components/shared/use-action";
import { useDraft } from "@/components/shared/use-draft";
import { Button } from "@/components/ui/button";
import { composerId } from "./focus";

type Props = { draftKey: string; running: boolean; onSend(text: string): Promise<void>; onStop(): Promise<void> };

export function Composer({ draftKey, running, onSend, onStop }: Props) {
  const [text, setText] = useDraft(draftKey);
  const { run, pending, error, clear } = useAction(draftKey);

  // The box is emptied only once the server has the text, and only of what was sent.
  function submit() {
    if (pending || !text.trim()) return;
    run(async () => {
      await onSend(text);
      setText((now) => (now.startsWith(text) ? now.slice(text.length) : now));
    });
  }

  function onKeyDown(event: KeyboardEvent) {
    if (!isEnter(event) || event.shiftKey) return;
    event.preventDefault();
    submit();
  }

  return (
    <>
      <ErrorNotice error={error} />
      <div className="flex items-end gap-2 rounded-xl border border-input bg-card p-1.5 shadow-xs has-[textarea:focus]:border-primary">
        <textarea
          id={composerId}
          aria-label="Message"
          placeholder="Ask, or paste an order"
          rows={1}
          value={text}
          onChange={(event) => {
            setText(event.target.value);
            if (error) clear();
          }}
          onKeyDown={onKeyDown}
          className="field-sizing-content max-h-56 min-h-8 min-w-0 flex-1 resize-none px-2 py-1 text-base leading-6 outline-none placeholder:text-muted-foreground sm:text-sm sm:leading-6"
        />
        {running ? (
          <Button key="stop" variant="outline" onClick={() => run(onStop)}>
            <Square className="size-3! fill-current" /> Stop
          </Button>
        ) : (
          // It keeps pointer events while disabled, or the input guard would block it as new once typing enables it.
          <Button
            key="send"
            size="icon"
            aria-label="Send"
            className="disabled:pointer-events-auto"
            disabled={pending || !text.trim()}
            onClick={submit}
          >
            <ArrowUp />
          </Button>
        )}
      </div>
    </>
  );
}
