"use client";

import { Braces } from "lucide-react";
import { EmptyState } from "@/components/shared/empty-state";
import { ErrorNotice } from "@/components/shared/error-notice";
import { JsonView } from "@/components/shared/json-view";
import { StatusBadge } from "@/components/shared/status-badge";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/skeleton";
import { type Extraction, unconfirmedIn } from "@/lib/extraction/extraction";
import { type Example, examples } from "../examples";
import { ExtractionBadge } from "../extraction-badge";
import type { Running } from "../use-extraction-run";
import { AcceptButton } from "./accept-button";
import { AttemptTrace } from "./attempt-trace";
import { CheckRow } from "./check-row";
import { ProblemList } from "./problem-list";
import { RecordViews } from "./record-views";
import { UnconfirmedList } from "./unconfirmed-list";

type Props = {
  running: Running | undefined;
  loading: boolean;
  error: unknown;
  extraction: Extraction | undefined;
  /** The text in the box is no longer the one that gave this result. */
  outdated: boolean;
  onExample(example: Example): void;
};

export function ResultPane(props: Props) {
  const { running, extraction } = props;
  return (
    <div
      data-pane
      className="relative flex min-w-0 grow flex-col bg-sidebar max-md:shrink-0 md:min-h-0 md:scroll-pt-12 md:overflow-y-auto"
    >
      <section aria-label="Result" className={extraction ? undefined : "flex flex-1 flex-col"}>
        <div className="top-0 z-10 flex min-h-11 items-center gap-2 border-b bg-sidebar pr-2 pl-4 md:sticky">
          <h2 className="font-medium text-[13px]">Result</h2>
          <div role="status" className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-0.5 py-1.5">
            {running && <StatusBadge tone="busy">Not checked yet</StatusBadge>}
            {extraction && <ExtractionBadge {...extraction} unconfirmed={unconfirmedIn(extraction).length} />}
            <span className="text-muted-foreground text-xs">
              {running?.activity ?? (extraction && validatorOf(extraction))}
            </span>
          </div>
          {extraction && <AcceptButton key={extraction.id} extraction={extraction} />}
        </div>
        <div className="flex flex-1 flex-col gap-3 p-4">
          <Body {...props} />
        </div>
      </section>
      {extraction && <AttemptTrace key={extraction.id} extraction={extraction} />}
    </div>
  );
}

function Body({ running, loading, error, extraction, outdated, onExample }: Props) {
  if (running?.partial !== undefined)
    return <JsonView value={running.partial} className="rounded-lg border bg-card p-3" />;
  if (running || loading) return <Skeleton className="h-40 rounded-lg" />;
  if (extraction) {
    return (
      <>
        {outdated && <p className="text-muted-foreground text-xs">The text has changed since this result was made.</p>}
        <CheckRow checks={extraction.checks} />
        <ProblemList extraction={extraction} />
        <UnconfirmedList extraction={extraction} />
        {extraction.data !== null && <RecordViews extraction={extraction} />}
      </>
    );
  }
  if (error) return <ErrorNotice error={error} />;

  const tries = examples.map((example) => (
    <Button key={example.label} variant="outline" size="sm" onClick={() => onExample(example)}>
      {example.label}
    </Button>
  ));
  return (
    <EmptyState
      icon={Braces}
      title="Text in, checked JSON out"
      action={<div className="flex flex-wrap justify-center gap-2">{tries}</div>}
    >
      Each value is traced to the text, and the sums must add up. Try an example.
    </EmptyState>
  );
}

function validatorOf({ validator, status, data }: Extraction): string {
  if (data === null) return "";
  if (!validator) return "No validator: any JSON object";
  return status === "valid" ? `Schema validated by ${validator}` : `Schema checked by ${validator}`;
}
