"use client";

import { memo, useEffect, useState } from "react";
import { type GetTargetScrollTop, useStickToBottom } from "use-stick-to-bottom";
import { Button } from "@/components/ui/button";
import type { Turn } from "@/lib/agent/log/turn";
import { focusComposerUnlessTouch } from "../focus";
import type { LiveConversation } from "../live-conversation";
import { TurnView } from "./turn-view";

const turnsAtATime = 25;

// Only the latest turn can change, so a long conversation costs no more to update than a short one.
const SteadyTurn = memo(TurnView, (before, after) => !before.isLatest && !after.isLatest);

const marginPx = 12;

/** Following the end stops short of hiding the top of the card or message that is being read or edited. */
const targetScrollTop: GetTargetScrollTop = (end, { scrollElement }) => {
  const inUse = "[data-waiting]:focus-within, article:has(summary:focus), [data-message]:focus-within";
  const element = scrollElement.querySelector<HTMLElement>(inUse);
  return element ? Math.min(end, element.offsetTop - marginPx) : end;
};

type Props = { live: LiveConversation; turns: Turn[]; progress: Record<string, string> };

export function Transcript({ live, turns, progress }: Props) {
  const { scrollRef, contentRef, scrollToBottom } = useStickToBottom({
    initial: "instant",
    resize: "instant",
    targetScrollTop,
  });
  const [firstShown, setFirstShown] = useState(Math.max(0, turns.length - turnsAtATime));
  const latest = turns.at(-1);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new turn is what brings the end into view.
  useEffect(() => void scrollToBottom("instant"), [turns.length]);
  // When the card that had the focus is decided, its buttons go, and the focus would be left nowhere.
  useEffect(() => {
    if (latest?.ending && document.activeElement === document.body) focusComposerUnlessTouch();
  }, [latest?.ending]);

  return (
    <div ref={scrollRef} className="relative min-h-0 flex-1 overflow-y-auto">
      <div ref={contentRef} className="mx-auto flex max-w-176 flex-col gap-8 px-4 py-6">
        {firstShown > 0 && (
          <Button
            variant="outline"
            className="self-center"
            onClick={() => setFirstShown(Math.max(0, firstShown - turnsAtATime))}
          >
            Show earlier turns
          </Button>
        )}
        {turns.slice(firstShown).map((turn) => (
          <SteadyTurn key={turn.message.seq} turn={turn} live={live} progress={progress} isLatest={turn === latest} />
        ))}
      </div>
    </div>
  );
}
