"use client";

import { ChartGantt, Download } from "lucide-react";
import { memo, useEffect, useState } from "react";
import { useStickToBottom } from "use-stick-to-bottom";
import { EmptyState } from "@/components/shared/empty-state";
import { formatUsage } from "@/components/shared/format";
import { Button } from "@/components/ui/button";
import { Sheet, SheetContent, SheetTitle } from "@/components/ui/sheet";
import { usageOf } from "@/lib/agent/log/timeline";
import type { Turn } from "@/lib/agent/log/turn";
import { TurnTrace } from "./turn-trace";

type Props = { id: string | undefined; turns: Turn[] };

const turnsAtATime = 10;

const SteadyTurnTrace = memo(TurnTrace, (before, after) => !before.isLatest && !after.isLatest);

export function TracePanel(props: Props) {
  return (
    <div className="hidden w-88 shrink-0 border-l bg-sidebar xl:flex 2xl:w-104">
      <Trace key={props.id} {...props} />
    </div>
  );
}

/** The same trace, for a window with no room beside the chat. */
export function TraceDrawer(props: Props) {
  const [open, setOpen] = useState(false);
  return (
    <Sheet open={open} onOpenChange={setOpen}>
      <Button variant="ghost" size="sm" className="xl:hidden" onClick={() => setOpen(true)}>
        <ChartGantt /> Trace
      </Button>
      <SheetContent side="right">
        <SheetTitle className="sr-only">Steps of this conversation</SheetTitle>
        <Trace {...props} />
      </SheetContent>
    </Sheet>
  );
}

function Trace({ id, turns }: Props) {
  const { scrollRef, contentRef, stopScroll, scrollToBottom } = useStickToBottom({
    initial: "instant",
    resize: "instant",
  });
  const [shown, setShown] = useState(turnsAtATime);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new turn is what brings the end into view.
  useEffect(() => void scrollToBottom("instant"), [turns.length]);
  return (
    <section aria-label="Trace" className="flex min-h-0 min-w-0 flex-1 flex-col">
      <div className="flex h-12 shrink-0 items-center gap-2 border-b pr-12 pl-4 xl:pr-2">
        <h2 className="font-medium text-[13px]">Trace</h2>
        {turns.length > 0 && (
          <>
            <p className="flex-1 truncate text-muted-foreground text-xs">{formatUsage(usageOf(turns))}</p>
            <Button asChild variant="ghost" size="sm">
              <a href={`/api/conversations/${id}/export`} download>
                <Download /> Export
              </a>
            </Button>
          </>
        )}
      </div>
      {!id && (
        <EmptyState icon={ChartGantt} title="Nothing has happened yet">
          Each model request, proposal, decision and tool run appears here, with its time and cost.
        </EmptyState>
      )}
      {/* Following the end would carry a step out of view as it was opened. */}
      <div ref={scrollRef} onClickCapture={stopScroll} className="relative min-h-0 overflow-y-auto">
        <div ref={contentRef} className="flex flex-col divide-y">
          {turns.length > shown && (
            <Button variant="ghost" className="rounded-none" onClick={() => setShown(shown + turnsAtATime)}>
              Show earlier steps
            </Button>
          )}
          {turns.slice(-shown).map((turn) => (
            <SteadyTurnTrace key={turn.message.seq} id={id} turn={turn} isLatest={turn === turns.at(-1)} />
          ))}
        </div>
      </div>
    </section>
  );
}
